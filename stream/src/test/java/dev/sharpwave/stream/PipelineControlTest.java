package dev.sharpwave.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.detect.Control;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.SearchState;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.Window;
import dev.sharpwave.detect.WindowOptions;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.simulate.Simulator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Windows, control and counters through a pipeline with a real detector. */
class PipelineControlTest {
  private static final int RATE_HZ = 1000;
  private static final Duration DEADLINE = Duration.ofSeconds(30);

  private final Simulator patient = Simulator.builder().sampleRateHz(RATE_HZ).channels(4).build();
  private final BlockingQueue<Status> statuses = new LinkedBlockingQueue<>();
  private final Pipeline.Builder builder =
      Pipeline.builder(patient.signal())
          .subscribe(
              new Listener() {
                @Override
                public void onEvent(Event event) {}

                @Override
                public void onStatus(Status status) {
                  statuses.add(status);
                }
              });

  private float[] read(int frames) {
    float[] samples = new float[4 * frames];
    patient.read(samples, frames);
    return samples;
  }

  private Status await(Status.Kind kind) throws InterruptedException {
    while (true) {
      Status status =
          Objects.requireNonNull(
              statuses.poll(DEADLINE.toSeconds(), TimeUnit.SECONDS), "no " + kind);
      if (status.kind() == kind) {
        return status;
      }
    }
  }

  @Test
  void aPipelinesWindowsAreADetectors() throws Exception {
    float[] samples = read(20 * RATE_HZ);
    List<String> expected = new ArrayList<>();
    List<String> got = new ArrayList<>();
    Function<Window, String> text = w -> w.onsetFrame() + w.channel() + w.lowHz() + " " + w.rmsUv();
    Detector detector =
        Detector.builder(patient.signal())
            .windows(WindowOptions.defaults(), w -> expected.add(text.apply(w)))
            .build(event -> {});
    detector.process(samples, 20 * RATE_HZ);
    detector.finish();
    try (var pipeline =
        builder.windows(WindowOptions.defaults(), w -> got.add(text.apply(w))).start()) {
      pipeline.put(samples, null, 20 * RATE_HZ);
    }
    assertThat(got).hasSize(133 * 4 * 2).isEqualTo(expected);
  }

  @Test
  void windowsArePublishedAsAnLslStream() throws Exception {
    Lsl lsl = Lsl.local();
    String name = "windows-" + UUID.randomUUID();
    try (var pipeline =
        builder.publishWindows(lsl, name, WindowOptions.defaults().withBand(80, 250)).start()) {
      pipeline.put(read(RATE_HZ), null, RATE_HZ);
      try (var inlet = lsl.signalInlet(name, DEADLINE)) {
        assertThat(inlet.signal().labels())
            .hasSize(4 * 7)
            .startsWith(patient.signal().labels().get(0) + " 80-250 rms_uv");
        assertThat(inlet.signal().sampleRateHz()).isCloseTo(1 / 0.15, within(1e-6));
        float[] row = new float[4 * 7];
        long deadline = System.nanoTime() + DEADLINE.toNanos();
        while (row[3] == 0 && System.nanoTime() < deadline) {
          pipeline.put(read(150), null, 150);
          inlet.pull(row, new double[1], Duration.ofMillis(100));
        }
        assertThat(row[3]).isBetween(70f, 250f);
      }
    }
  }

  @Test
  void aSilentSourceRaisesNothingInAPauseButDoesOnceItsLimitHasPassed() throws Exception {
    BlockingQueue<Alert> alerts = new LinkedBlockingQueue<>();
    try (var pipeline =
        builder.sourceTimeout(Duration.ofMillis(200)).subscribeAlerts(alerts::add).start()) {
      pipeline.control().pause();
      pipeline.offer(read(10), 10);
      await(Status.Kind.SOURCE_LOST);
      assertThat(pipeline.alerts()).isEmpty();
      assertThat(pipeline.control().state().phase()).isEqualTo(SearchState.Phase.PAUSED);

      assertThat(pipeline.control().pause(Duration.ofMillis(50))).isEqualTo(10);
      await(Status.Kind.RESUMED);
      assertThat(alerts.poll(DEADLINE.toSeconds(), TimeUnit.SECONDS))
          .extracting(Alert::cause)
          .isEqualTo(Alert.Cause.SIGNAL_LOST);
      assertThat(pipeline.control().state().phase()).isEqualTo(SearchState.Phase.SIGNAL_LOST);
    }
  }

  @Test
  void eachCallTakesEffectAtItsFrameAndIsInTheJournal(@TempDir Path folder) throws Exception {
    Path journal = folder.resolve("bed.jsonl");
    List<String> labels = patient.signal().labels();
    Pipeline pipeline = builder.journal(journal).start();
    try (pipeline) {
      Control control = pipeline.control();
      pipeline.put(read(5000), null, 5000);
      assertThat(control.markBad(labels.get(1))).isEqualTo(5000);
      control.blank(5500, Duration.ofMillis(30));
      pipeline.put(read(2000), null, 2000);
      assertThat(control.changeMontage(labels.subList(0, 2))).isEqualTo(7000);
      pipeline.put(read(4000), null, 4000);
    }
    assertThat(await(Status.Kind.SETTING_CHANGED).frame()).isEqualTo(5000);
    assertThat(await(Status.Kind.SETTING_CHANGED).frame()).isEqualTo(7000);
    assertThat(await(Status.Kind.CHANNEL_MARKED_BAD).channel())
        .as("it stays bad")
        .contains(labels.get(1));
    assertThat(pipeline.channels().orElseThrow().labels()).isEqualTo(labels.subList(0, 2));
    assertThat(pipeline.metrics().missingSeconds()).isZero();
    assertThat(Files.readString(journal))
        .contains("\"setting_changed\"", "\"blanked\"", "\"onset\":5.5,\"duration\":0.03");
  }

  @Test
  void aCounterThatSkipsIsAGapEvenWhereItWraps() throws Exception {
    Pipeline pipeline = builder.start();
    try (pipeline) {
      pipeline.offer(read(4), new long[] {253, 254, 255, 0}, 256, 4);
      pipeline.offer(read(4), new long[] {1, 2, 250, 251}, 256, 4);
      pipeline.offer(read(2), new long[] {3, 4}, 256, 2);
    }
    assertThat(await(Status.Kind.GAP))
        .extracting(Status::frame, Status::durationFrames)
        .containsExactly(6L, 247L);
    assertThat(await(Status.Kind.GAP))
        .extracting(Status::frame, Status::durationFrames)
        .containsExactly(255L, 7L);
  }
}
