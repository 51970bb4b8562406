package dev.sharpwave.mark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarkWaveletsTest {
  private static final int SECONDS = 30;

  /** The signal of wavelet_amplitudes.py, with an offset, a drift and mains that must not count. */
  private static float sample(double t) {
    double uv = 30 * Math.sin(2 * Math.PI * 10.2 * t);
    for (int k = 1; k <= 60; k++) {
      uv += 20 / Math.sqrt(k) * Math.sin(2 * Math.PI * (0.9 + 0.71 * k) * t + k * k);
    }
    return (float) (uv + 20_000 + 300 * t + 500 * Math.sin(2 * Math.PI * 50 * t));
  }

  @ParameterizedTest
  @ValueSource(doubles = {100, 173.61, 250, 1100})
  void agreesWithDirectConvolutionInSciPyAtAnyRate(double rateHz) throws IOException {
    float[] samples = new float[(int) Math.ceil(SECONDS * rateHz)];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = sample(i / rateHz);
    }
    var builder = new SpectrogramBuilder(SignalSpec.of(rateHz, List.of("C3")), SECONDS);
    builder.accept(samples, samples.length);
    Spectrogram spectrogram = builder.finish();
    List<String> expected;
    try (InputStream in = getClass().getResourceAsStream("amplitudes.txt")) {
      expected = new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
    assertThat(expected).hasSize(WaveletBank.FREQUENCIES);
    for (int f = 0; f < expected.size(); f++) {
      int index = f;
      double meanUv =
          IntStream.range(0, SECONDS).mapToDouble(s -> spectrogram.rowUv(s)[index]).sum() / SECONDS;
      assertThat(meanUv)
          .as("%s Hz", WaveletBank.frequencyHz(f))
          .isCloseTo(Double.parseDouble(expected.get(f)), withinPercentage(5));
    }
  }
}
