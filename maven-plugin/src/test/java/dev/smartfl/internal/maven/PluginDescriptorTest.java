package dev.smartfl.internal.maven;

import static org.assertj.core.api.Assertions.assertThat;

import dev.smartfl.internal.driver.Option;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.Parameter;
import org.apache.maven.plugin.descriptor.PluginDescriptorBuilder;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Keeps {@link MojoWithOptions} in step with the driver's options. */
class PluginDescriptorTest {
  private static MojoDescriptor locate;

  @BeforeAll
  static void readDescriptor() throws Exception {
    try (Reader in = Files.newBufferedReader(Path.of("target/classes/META-INF/maven/plugin.xml"))) {
      locate = new PluginDescriptorBuilder().build(in).getMojo("locate");
    }
  }

  @Test
  void theParametersAreTheDriversOptions() {
    assertThat(locate.getParameters())
        .extracting(Parameter::getName)
        .containsExactlyInAnyOrder(
            Arrays.stream(Option.values()).map(Option::key).toArray(String[]::new));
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
