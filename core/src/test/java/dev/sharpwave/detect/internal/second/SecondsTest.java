package dev.sharpwave.detect.internal.second;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.detect.internal.engine.Engine;
import dev.sharpwave.detect.internal.engine.EngineOptions;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.dsp.internal.Stretches;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecondsTest {
  private static final class Keeper implements Seconds.Reader {
    final List<List<Float>> seconds = new ArrayList<>();
    float[] values = {};
    float powerUv2;

    @Override
    public void onPair(int index, PairMeasures measures) {
      values = measures.values.clone();
      powerUv2 = measures.powerUv2();
    }

    @Override
    public void onSecond(long frame, long analysisSample) {
      seconds.add(List.of((float) frame, powerUv2));
    }
  }

  @ParameterizedTest
  @CsvSource({"100, 5, 4", "256, 3, 2", "256, 7.5, 6", "2000, 15, 11"})
  void everyReaderGetsTheMeasuresOfASine(int rateHz, double hz, int band) {
    var signal = SignalSpec.of(rateHz, List.of("C3", "P3"));
    float[] samples = new float[2 * 10 * rateHz];
    for (int frame = 0; frame < 10 * rateHz; frame++) {
      double wave = Math.sin(2 * Math.PI * hz * frame / rateHz);
      samples[2 * frame] = (float) (60 * wave);
      samples[2 * frame + 1] = (float) (20 * wave);
    }
    var one = new Keeper();
    var other = new Keeper();
    var readers = EngineOptions.of(List.of(all -> all.add(one), all -> all.add(other)));
    new Engine(Plan.ofNoEvents(Derivation.of(signal, Montage.AS_RECORDED)), readers, event -> {})
        .process(samples, 0, 10 * rateHz);

    assertThat(one.seconds).hasSize(9).isEqualTo(other.seconds);
    assertThat(Math.sqrt(2 * one.powerUv2)).isCloseTo(40, within(4.0));
    assertThat(Stretches.indexOfLargest(one.values, 0, PairMeasures.BANDS - 1)).isEqualTo(band);
    assertThat(Math.pow(2, one.values[PairMeasures.PEAK_OCTAVES])).isCloseTo(hz, within(0.15));
    assertThat(Math.pow(2, one.values[PairMeasures.PERIOD_OCTAVES])).isCloseTo(hz, within(0.5));
    assertThat(Math.pow(2, one.values[PairMeasures.KURTOSIS])).isCloseTo(1.5, within(0.05));
    assertThat(one.values[PairMeasures.PERIODICITY]).isGreaterThan(0.9f);
    assertThat(one.values[PairMeasures.LIKENESS]).isGreaterThan(0.99f);
  }
}
