package dev.sharpwave.clean.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FastIcaTest {
  @Test
  void recoversPeakedAndFlatSourcesFromMoreChannelsThanSources() {
    var random = new Random(1);
    float[][] sources = new float[4][8000];
    for (int i = 0; i < 8000; i++) {
      sources[0][i] = (float) Math.sin(0.11 * i);
      sources[1][i] = 2 * random.nextFloat() - 1;
      sources[2][i] = (float) Math.pow(random.nextGaussian(), 3) / 4;
      sources[3][i] = (float) (Math.log(random.nextDouble()) * (random.nextBoolean() ? 1 : -1));
    }
    float[][] mixed = new float[7][];
    Arrays.setAll(mixed, c -> Traces.mix(random.doubles(4, -1, 1).toArray(), sources));
    double[][] unmixing = FastIca.unmix(mixed, 32);
    assertThat(unmixing).hasDimensions(4, 7);
    for (float[] source : sources) {
      double rms = Math.sqrt(Traces.meanProduct(source, source));
      assertThat(
              Arrays.stream(unmixing)
                  .map(
                      weights ->
                          Math.abs(Traces.meanProduct(Traces.mix(weights, mixed), source)) / rms))
          .filteredOn(correlation -> correlation > 0.995 && correlation < 1.001)
          .hasSize(1);
    }
  }
}
