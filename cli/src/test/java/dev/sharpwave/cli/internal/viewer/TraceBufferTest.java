package dev.sharpwave.cli.internal.viewer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TraceBufferTest {
  private static final int COLUMN_FRAMES = 16;

  private static TraceBuffer traces(Montage montage, String... labels) {
    var recorded = SignalSpec.of(2048, List.of(labels));
    return new TraceBuffer(new SearchScope(Derivation.of(recorded, montage), Set.of()), 0);
  }

  private static List<Integer> missingColumns(
      TraceBuffer traces, int first, int columns, int channel) {
    float[] values = traces.read(first, columns, 1, channel, 1);
    return IntStream.range(0, columns)
        .filter(i -> Float.isNaN(values[2 * i]))
        .mapToObj(i -> first + i)
        .toList();
  }

  @Test
  void aSpikeOfOneSampleKeepsItsHeightAndPlaceOnAnyOffset() {
    TraceBuffer traces = traces(Montage.AS_RECORDED, "A1");
    float[] samples = new float[64 * COLUMN_FRAMES];
    Arrays.fill(samples, 30_000);
    samples[40 * COLUMN_FRAMES + 3] -= 500;
    traces.add(0, samples, 0, samples.length, 0);
    assertThat(traces.read(39, 2, 1, 0, 1)).containsExactly(0, 0, -500, 0);
    assertThat(traces.read(5, 1, 8, 0, 1)).containsExactly(new float[] {-500, 0}, within(7f));
  }

  @Test
  void theMontageIsApplied() {
    TraceBuffer traces = traces(Montage.BIPOLAR, "HL1", "ECG", "HL2");
    float[] samples = new float[3 * 2 * COLUMN_FRAMES];
    System.arraycopy(new float[] {70, 999, 30}, 0, samples, 3 * COLUMN_FRAMES, 3);
    traces.add(0, samples, 0, 2 * COLUMN_FRAMES, 0);
    assertThat(traces.search().channels().labels()).containsExactly("HL1-HL2");
    assertThat(traces.read(1, 1, 1, 0, 1)).containsExactly(0, 40);
  }

  @Test
  void anyChunksGiveTheSameColumns() {
    var random = new Random(1);
    float[] samples = new float[2 * 100 * COLUMN_FRAMES];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) random.nextGaussian();
    }
    TraceBuffer whole = traces(Montage.AS_RECORDED, "A1", "A2");
    TraceBuffer cut = traces(Montage.AS_RECORDED, "A1", "A2");
    whole.add(0, samples, 0, samples.length / 2, 0);
    for (int frame = 0, count; frame < samples.length / 2; frame += count) {
      count = Math.min(1 + random.nextInt(50), samples.length / 2 - frame);
      cut.add(frame, samples, frame, count, 0);
    }
    assertThat(cut.read(0, 100, 1, 0, 2))
        .doesNotContain(Float.NaN)
        .containsExactly(whole.read(0, 100, 1, 0, 2));
  }

  @Test
  void gapsAreMissingHoweverShortAndNeverShowOlderSignal() {
    TraceBuffer traces = traces(Montage.AS_RECORDED, "A1");
    float[] samples = new float[10 * COLUMN_FRAMES];
    traces.add(0, samples, 0, 2 * COLUMN_FRAMES + 4, 0);
    traces.add(2 * COLUMN_FRAMES + 5, samples, 0, 4 * COLUMN_FRAMES, 0);
    assertThat(missingColumns(traces, 0, 6, 0)).containsExactly(2);

    int lap = TraceBuffer.KEPT_COLUMNS;
    traces.add((lap + 2L) * COLUMN_FRAMES, samples, 0, 2 * COLUMN_FRAMES, 0);
    assertThat(missingColumns(traces, lap, 4, 0)).containsExactly(lap, lap + 1);
  }

  @Test
  void anInvalidSampleSpoilsOnlyItsOwnColumnAndChannel() {
    TraceBuffer traces = traces(Montage.AS_RECORDED, "A1", "A2");
    float[] samples = new float[2 * 8 * COLUMN_FRAMES];
    samples[2 * COLUMN_FRAMES] = Float.NaN;
    samples[2 * 3 * COLUMN_FRAMES + 2] = Float.POSITIVE_INFINITY;
    samples[2 * 5 * COLUMN_FRAMES + 4] = -1e20f;
    traces.add(0, samples, 0, 8 * COLUMN_FRAMES, 0);
    assertThat(missingColumns(traces, 0, 8, 0)).containsExactly(1, 3, 5);
    assertThat(missingColumns(traces, 0, 8, 1)).isEmpty();
  }

  @Test
  void theDetectionThreadAllocatesNothing() {
    var tap = new MonitorTap(Set.of(), System::nanoTime);
    FakePipeline.begin(tap, SignalSpec.of(2000, List.of("A1", "A2")));
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    float[] samples = new float[2 * 20];
    int chunks = 50_000;
    tap.see(0, samples, 0, 20);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (long chunk = 1; chunk < chunks; chunk++) {
      tap.see(20 * chunk, samples, 0, 20);
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(chunks);
  }
}
