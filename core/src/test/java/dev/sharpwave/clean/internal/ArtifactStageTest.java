package dev.sharpwave.clean.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.sun.management.ThreadMXBean;
import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.simulate.Simulator;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArtifactStageTest {
  private static final int CALIBRATION_SECONDS = 40;
  private static final int SWITCH_SECONDS = 45;
  private static final int SECONDS = 70;

  private final List<Status> statuses = new ArrayList<>();

  /** A simulated scalp recording that a test may spoil. */
  private final class Scalp {
    final Simulator simulator;
    final int rateHz;
    final int width;
    final float[] samples;
    final List<String> labels;

    Scalp(int rateHz, int channels) {
      this.rateHz = rateHz;
      simulator =
          Simulator.builder().scalp().seed(2).sampleRateHz(rateHz).channels(channels).build();
      labels = new ArrayList<>(simulator.signal().labels());
      width = labels.size();
      samples = new float[SECONDS * rateHz * width];
      simulator.read(samples, SECONDS * rateHz);
    }

    ArtifactStage stage(Executor fitter) {
      return new ArtifactStage(
          SignalSpec.of(rateHz, labels), CALIBRATION_SECONDS, fitter, statuses::add);
    }

    float[] cleaned() {
      float[] out = samples.clone();
      stage(Runnable::run).process(out, SECONDS * rateHz);
      return out;
    }

    float[] trace(float[] all, String label, int fromSecond) {
      int channel = labels.indexOf(label);
      float[] trace = new float[(SECONDS - fromSecond) * rateHz];
      for (int i = 0; i < trace.length; i++) {
        trace[i] = all[(fromSecond * rateHz + i) * width + channel];
      }
      return trace;
    }

    void add(String label, DoubleUnaryOperator uvAtSeconds) {
      int channel = labels.indexOf(label);
      for (int i = 0; i < SECONDS * rateHz; i++) {
        samples[i * width + channel] += (float) uvAtSeconds.applyAsDouble((double) i / rateHz);
      }
    }

    double blinkUv(float[] all) {
      float[] trace = trace(all, "Fp1", 0);
      return simulator.truth().stream()
          .filter(
              blink ->
                  blink.onsetSeconds() > SWITCH_SECONDS + 1 && blink.onsetSeconds() < SECONDS - 1)
          .mapToDouble(
              b ->
                  trace[(int) ((b.onsetSeconds() + 0.12) * rateHz)]
                      - trace[(int) (b.onsetSeconds() * rateHz)])
          .average()
          .orElseThrow();
    }

    double blinkLeft(float[] cleaned) {
      return Math.abs(blinkUv(cleaned) / blinkUv(samples));
    }

    double powerKept(float[] cleaned, String label, double lowHz, double highHz) {
      float[] before =
          Traces.band(trace(samples, label, SWITCH_SECONDS + 1), lowHz, highHz, rateHz);
      float[] after = Traces.band(trace(cleaned, label, SWITCH_SECONDS + 1), lowHz, highHz, rateHz);
      return Traces.meanProduct(after, after) / Traces.meanProduct(before, before);
    }
  }

  @Test
  void removesBlinksAndHeartbeatButNotAlpha() {
    var scalp = new Scalp(128, 19);
    float[] cleaned = scalp.cleaned();
    assertThat(statuses)
        .singleElement()
        .satisfies(
            status -> {
              assertThat(status.kind()).isEqualTo(Status.Kind.ARTIFACTS_REMOVED);
              assertThat(status.frame()).isEqualTo(SWITCH_SECONDS * 128L);
              assertThat(status.message()).contains("blinks as on EOG", "heartbeat as on ECG");
            });
    assertThat(scalp.blinkLeft(cleaned)).isLessThan(0.2);
    assertThat(scalp.powerKept(cleaned, "O1", 8, 12)).isBetween(0.9, 1.1);
    float[] ecg = Traces.band(scalp.trace(scalp.samples, "ECG", 46), 8, 16, 128);
    double before =
        Traces.meanProduct(ecg, Traces.band(scalp.trace(scalp.samples, "T7", 46), 8, 16, 128));
    double after = Traces.meanProduct(ecg, Traces.band(scalp.trace(cleaned, "T7", 46), 8, 16, 128));
    assertThat(Math.abs(after / before)).isLessThan(0.3);
    for (String lead : List.of("EOG", "ECG")) {
      assertThat(scalp.trace(cleaned, lead, 0)).isEqualTo(scalp.trace(scalp.samples, lead, 0));
    }
  }

  @Test
  void fadesInFromAFixedFrame() {
    var scalp = new Scalp(128, 8);
    // An offset that arrives after the calibration is what would make a step.
    scalp.add("Fp1", seconds -> seconds > 42 ? 5000 : 0);
    float[] cleaned = scalp.cleaned();
    int first = Arrays.mismatch(cleaned, scalp.samples);
    assertThat(first / scalp.width).isEqualTo(SWITCH_SECONDS * 128 + 1);
    int last = cleaned.length - scalp.width;
    assertThat(Math.abs(cleaned[first] - scalp.samples[first]))
        .isLessThan(Math.abs(cleaned[last] - scalp.samples[last]) / 50);
  }

  @Test
  void dependsNeitherOnChunksNorOnTheFitter() {
    var scalp = new Scalp(250, 8);
    float[] expected = scalp.cleaned();
    assertThat(expected).isNotEqualTo(scalp.samples);
    Executor refusing =
        job -> {
          throw new RejectedExecutionException();
        };
    List<Executor> fitters = List.of(job -> {}, job -> new Thread(job).start(), refusing);
    int[] chunkFrames = {1, 7, 2500};
    for (int i = 0; i < chunkFrames.length; i++) {
      ArtifactStage stage = scalp.stage(fitters.get(i));
      int size = chunkFrames[i] * scalp.width;
      float[] actual = new float[expected.length];
      for (int at = 0; at < actual.length; at += size) {
        float[] chunk = Arrays.copyOfRange(scalp.samples, at, at + size);
        stage.process(chunk, chunkFrames[i]);
        System.arraycopy(chunk, 0, actual, at, size);
      }
      assertThat(actual).isEqualTo(expected);
    }
    assertThat(statuses).hasSize(4).containsOnly(statuses.get(0));
  }

  @Test
  void worksAtAnyRateAndWidth() {
    for (Scalp scalp : List.of(new Scalp(100, 200), new Scalp(32_000, 5))) {
      assertThat(scalp.blinkLeft(scalp.cleaned())).as("%s", statuses).isLessThan(0.2);
    }
  }

  @Test
  void copesWithoutEogOnAnAverageReferenceWithOffsetsAndAnyGain() {
    for (double gain : new double[] {1e-6, 1e4}) {
      var scalp = new Scalp(128, 19);
      scalp.labels.set(19, "Resp");
      for (int at = 0; at < scalp.samples.length; at += scalp.width) {
        double mean = IntStream.range(at, at + 19).mapToDouble(i -> scalp.samples[i]).sum() / 19;
        for (int c = 0; c < 19; c++) {
          scalp.samples[at + c] = (float) (gain * (scalp.samples[at + c] - mean + 9000 * (c - 7)));
        }
      }
      assertThat(scalp.blinkLeft(scalp.cleaned())).isLessThan(0.2);
    }
    assertThat(statuses).allMatch(status -> status.message().contains("blinks as on Fp"));
  }

  @Test
  void badSamplesAndFlatChannelsStayWhereTheyAre() {
    var scalp = new Scalp(128, 19);
    scalp.add("C3", seconds -> Double.NaN);
    scalp.add("F3", seconds -> seconds == 10 || seconds == 69 ? Double.NaN : 0);
    scalp.add("F4", seconds -> seconds == 20 || seconds == 69 ? 1e20 : 0);
    for (int frame = 0; frame < SECONDS * 128; frame++) {
      scalp.samples[frame * scalp.width + scalp.labels.indexOf("Pz")] = 7;
    }
    float[] cleaned = scalp.cleaned();
    assertThat(scalp.blinkLeft(cleaned)).isLessThan(0.2);
    assertThat(scalp.trace(cleaned, "Pz", 0)).containsOnly(7);
    assertThat(
            IntStream.range(0, cleaned.length)
                .filter(i -> Math.abs(cleaned[i]) < 2000 != Math.abs(scalp.samples[i]) < 2000))
        .isEmpty();
  }

  @Test
  void aGapCountsAsTime() {
    var scalp = new Scalp(256, 8);
    ArtifactStage stage = scalp.stage(Runnable::run);
    stage.skip(1001);
    float[] rest = Arrays.copyOfRange(scalp.samples, 1001 * scalp.width, scalp.samples.length);
    stage.process(rest, SECONDS * 256 - 1001);
    Arrays.fill(scalp.samples, 0, 1001 * scalp.width, Float.NaN);
    assertThat(scalp.cleaned()).endsWith(rest);
    assertThat(statuses).hasSize(2).allMatch(status -> status.message().contains("blinks as"));
    scalp.stage(Runnable::run).skip(Long.MAX_VALUE);
    assertThat(statuses.get(2).message()).contains("0 s of usable signal");
  }

  @Test
  void keepsFrontalSeizuresAndSpikes() {
    DoubleUnaryOperator seizure =
        s -> s % 30 < 20 ? 0 : 300 * Math.pow(Math.sin(Math.PI * 2.5 * s), 4);
    DoubleUnaryOperator spikes = s -> -400 * Math.exp(-Math.pow((s % 2.3 - 1) / 0.025, 2));
    for (DoubleUnaryOperator discharge : List.of(seizure, spikes)) {
      var scalp = new Scalp(128, 19);
      scalp.labels.set(19, "Resp");
      float[] before = scalp.trace(scalp.cleaned(), "Fp2", 46);
      scalp.add("Fp2", discharge);
      scalp.add("F4", s -> 0.7 * discharge.applyAsDouble(s));
      scalp.add("F8", s -> 0.6 * discharge.applyAsDouble(s));
      scalp.add("Fp1", s -> 0.4 * discharge.applyAsDouble(s));
      float[] after = scalp.trace(scalp.cleaned(), "Fp2", 46);
      float[] planted = new float[after.length];
      for (int i = 0; i < planted.length; i++) {
        planted[i] = (float) discharge.applyAsDouble(46 + i / 128.0);
        after[i] -= before[i];
      }
      assertThat(Traces.meanProduct(after, planted) / Traces.meanProduct(planted, planted))
          .isBetween(0.85, 1.15);
    }
  }

  @Test
  void leavesUntouchedWhatItCannotJudge() {
    var narrow = new Scalp(128, 3);
    assertThat(narrow.cleaned()).isEqualTo(narrow.samples);
    var unnamed = new Scalp(128, 8);
    unnamed.labels.replaceAll(label -> "x" + label.hashCode());
    assertThat(unnamed.cleaned()).isEqualTo(unnamed.samples);
    assertThat(statuses.get(0).message()).contains("fewer than 4");
    assertThat(statuses.get(1).message()).contains("no EOG, ECG or frontal");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> narrow.stage(Runnable::run).process(new float[4], 1));
  }

  @Test
  void allocatesNothingWhileItCollectsOrCleans() {
    var scalp = new Scalp(128, 8);
    ArtifactStage stage = scalp.stage(Runnable::run);
    ThreadMXBean memory = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    float[] frame = new float[scalp.width];
    long bytes = 0;
    for (int i = 0; i < SECONDS * 128; i++) {
      System.arraycopy(scalp.samples, i * scalp.width, frame, 0, scalp.width);
      long before = memory.getCurrentThreadAllocatedBytes();
      stage.process(frame, 1);
      long after = memory.getCurrentThreadAllocatedBytes();
      bytes += i == CALIBRATION_SECONDS * 128 - 1 || i == SWITCH_SECONDS * 128 ? 0 : after - before;
    }
    assertThat(statuses.get(0).message()).contains("blinks as");
    // One object a call would be 140 kB; the JIT itself allocates a little on this thread.
    assertThat(bytes).isLessThan(4000);
  }
}
