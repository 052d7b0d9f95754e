package dev.smartfl.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlatformTest {
  @ParameterizedTest
  @CsvSource({
    "Linux,      amd64,   /usr/lib/x86_64-linux-gnu/libc.so.6, linux-x86_64",
    "Linux,      aarch64, /usr/lib64/libc.so.6,                linux-aarch64",
    "Linux,      amd64,   /lib/ld-musl-x86_64.so.1,            linux-musl-x86_64",
    "Linux,      aarch64, /lib/ld-musl-aarch64.so.1,           linux-musl-aarch64",
    "Mac OS X,   x86_64,  '',                                  macos-x86_64",
    "Mac OS X,   aarch64, '',                                  macos-aarch64",
    "Windows 11, amd64,   '',                                  windows-x86_64",
    "Windows 11, aarch64, '',                                  windows-aarch64",
  })
  void namesEachPlatformAsTheCrossBuildDoes(
      String os, String architecture, String mappedFile, String platform) throws IOException {
    assertThat(Platform.of(os, architecture, mappedFile)).isEqualTo(platform);
    assertThat(Files.readString(Path.of("../scripts/cross-build")))
        .containsPattern("(?m)^" + platform + " ");
  }
}
