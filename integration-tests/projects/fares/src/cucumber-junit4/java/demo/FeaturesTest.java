package demo;

import io.cucumber.junit.*;
import org.junit.runner.RunWith;

@RunWith(Cucumber.class)
@CucumberOptions(publish = false, plugin = "json:target/cucumber.json")
public class FeaturesTest {}
