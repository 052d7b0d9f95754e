package c;

import org.springframework.context.annotation.ComponentScan;

@ComponentScan
public class App {}
