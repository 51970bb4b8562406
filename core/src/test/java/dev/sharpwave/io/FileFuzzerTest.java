package dev.sharpwave.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FileFuzzerTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void everySeedIsReadAndAnyCutOfOneIsReadOrRefused(FileFuzzer target) throws IOException {
    for (byte[] seed : FileSeeds.of(target, folder)) {
      assertThat(target.accepts(seed, folder)).isTrue();
      for (int length = 0; length < seed.length; length += 7) {
        target.accepts(Arrays.copyOf(seed, length), folder);
      }
    }
  }
}
