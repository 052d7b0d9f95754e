package dev.smartfl.internal.maven;

import static org.assertj.core.api.Assertions.assertThat;

import dev.smartfl.internal.driver.options.Option;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.Parameter;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugin.descriptor.PluginDescriptorBuilder;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.codehaus.plexus.util.xml.Xpp3DomBuilder;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Keeps what the plugin tells Maven and IDEs in step with the driver's options and the goals. */
class PluginDescriptorTest {
  private static PluginDescriptor plugin;
  private static MojoDescriptor locate;

  @BeforeAll
  static void readDescriptor() throws Exception {
    try (Reader in = Files.newBufferedReader(Path.of("target/classes/META-INF/maven/plugin.xml"))) {
      plugin = new PluginDescriptorBuilder().build(in);
      locate = plugin.getMojo("locate");
    }
  }

  @Test
  void theParametersAreTheDriversOptions() {
    assertThat(locate.getParameters())
        .extracting(Parameter::getName)
        .containsExactlyInAnyOrder(
            Arrays.stream(Option.values()).map(Option::key).toArray(String[]::new));
  }

  @Test
  void eclipseIsToldToIgnoreEveryGoalThatAPomMightBind() throws Exception {
    Path metadata = Path.of("target/classes/META-INF/m2e/lifecycle-mapping-metadata.xml");
    Xpp3Dom execution =
        Xpp3DomBuilder.build(Files.newBufferedReader(metadata))
            .getChild("pluginExecutions")
            .getChild("pluginExecution");

    assertThat(execution.getChild("action").getChild("ignore")).isNotNull();
    assertThat(execution.getChild("pluginExecutionFilter").getChild("goals").getChildren())
        .extracting(Xpp3Dom::getValue)
        .containsExactlyInAnyOrder(
            plugin.getMojos().stream()
                .map(MojoDescriptor::getGoal)
                .filter(goal -> !goal.equals("help"))
                .toArray(String[]::new));
  }

  @ParameterizedTest
  @EnumSource
  void aParameterIsDocumentedAsItsOptionIs(Option option) {
    Parameter parameter = locate.getParameterMap().get(option.key());

    assertThat(parameter.getDescription()).isEqualToNormalizingWhitespace(option.description());
    assertThat(parameter.getExpression()).isEqualTo("${smartfl." + option.key() + "}");
    assertThat(Objects.toString(parameter.getDefaultValue(), "")).isEqualTo(option.defaultValue());
  }
}
