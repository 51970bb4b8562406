package dev.sharpwave.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.batch.internal.EventTrace;
import dev.sharpwave.batch.internal.FileSearch.SearchedPart;
import dev.sharpwave.cli.internal.figure.FigureSettings;
import dev.sharpwave.cli.internal.figure.TimeFrequencyMap;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.notice.Notice;
import dev.sharpwave.io.EdfWriter;
import dev.sharpwave.io.Recording;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PicturesTest {
  private static final FigureSettings RIPPLE =
      new FigureSettings(-0.1, 0.2, 1.5, 80, 250, 50, 600, 7);

  private static double burst(double seconds) {
    double t = seconds - 0.05;
    return 20 * Math.exp(-0.5 * t * t / (0.015 * 0.015)) * Math.cos(2 * Math.PI * 140 * t);
  }

  /** A ripple on an offset, a slow wave and faint noise, with a hole well before it. */
  private static EventTrace ripple(int rateHz) {
    var random = new Random(1);
    float[] samples = new float[3 * rateHz];
    for (int i = 0; i < samples.length; i++) {
      double t = (double) i / rateHz - 1.5;
      double value =
          5000 + 300 * Math.sin(2 * Math.PI * 3 * t) + burst(t) + 0.2 * random.nextGaussian();
      samples[i] = t > -1 && t < -0.9 ? Float.NaN : (float) value;
    }
    return new EventTrace(samples, rateHz, -1.5);
  }

  @ParameterizedTest
  @ValueSource(ints = {2000, 30_000})
  void theFilteredTraceIsTheOscillationWithNoDelay(int rateHz) {
    EventTrace filtered = ripple(rateHz).slowedTo(9600).bandPassed(80, 250);
    for (int i = filtered.index(-0.1); i < filtered.index(0.2); i++) {
      assertThat((double) filtered.microvolts()[i])
          .isCloseTo(burst(filtered.seconds(i)), within(0.5));
    }
    assertThat(filtered.microvolts()[filtered.index(-0.95)]).isNaN();
  }

  @Test
  void theMapPeaksAtTheOscillationsTimeAndFrequency() {
    var map = new TimeFrequencyMap(ripple(2000), RIPPLE);
    int peak =
        IntStream.range(0, TimeFrequencyMap.ROWS * TimeFrequencyMap.COLUMNS)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    i -> map.decibels(i / TimeFrequencyMap.COLUMNS, i % TimeFrequencyMap.COLUMNS)))
            .orElseThrow();
    assertThat(map.hz(peak / TimeFrequencyMap.COLUMNS)).isCloseTo(140, within(12.0));
    assertThat(map.seconds(peak % TimeFrequencyMap.COLUMNS)).isCloseTo(0.05, within(0.003));
  }

  @Test
  void anExcerptIsOfTheMontageAndEmptyBeyondTheRecording(@TempDir Path folder) throws IOException {
    var signal = SignalSpec.of(1000, List.of("HL1", "HL2", "HL3"));
    float[] samples = new float[3 * 50_000];
    samples[3 * 49_500 + 1] = 70;
    samples[3 * 49_500 + 2] = 20;
    Path file = folder.resolve("a.edf");
    try (var writer = EdfWriter.create(file, signal, new double[] {100, 100, 100}, List.of())) {
      writer.write(samples, 50_000);
      writer.commit();
    }
    var part = new SearchedPart(0, Derivation.of(signal, Montage.BIPOLAR), Set.of(EventKind.SPIKE));
    var results = new SearchResults(List.of(part), 50);
    results.add(
        new Notice(
            1,
            Event.Phase.CONFIRMED,
            EventKind.SPIKE,
            new Notice.Place("HL2-HL3", 1),
            new Notice.Timing(49_500, 50, 0, 0, 1000),
            Notice.Finding.of(1)));
    List<EventTrace> traces = new ArrayList<>();
    try (var recording = Recording.open(file)) {
      var request = FigureSettings.request(results.sample.choose(1).get(0).event());
      EventTrace.read(
          recording, part.derivation(), List.of(request), (event, trace) -> traces.add(trace));
    }
    assertThat(traces).hasSize(1);
    EventTrace trace = traces.get(0);
    assertThat(trace.microvolts()[trace.index(0)]).isCloseTo(50, within(0.01f));
    assertThat(trace.microvolts()[trace.index(0.499)]).isCloseTo(0, within(0.01f));
    assertThat(trace.microvolts()[trace.index(0.5)]).isNaN();
  }
}
