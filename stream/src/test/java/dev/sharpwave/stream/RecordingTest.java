package dev.sharpwave.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.OpenFile;
import dev.sharpwave.io.internal.edf.RecordedFile;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.simulate.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The rolling files and the clips, through a whole pipeline. */
class RecordingTest {
  private static final int RATE_HZ = 256;
  private static final float STEP_UV = (float) (1e5 / 8_388_607);

  @TempDir Path folder;
  private final List<Event> live = new CopyOnWriteArrayList<>();
  private final BlockingQueue<Alert> alerts = new LinkedBlockingQueue<>();
  private final Simulator patient =
      Simulator.builder().sampleRateHz(RATE_HZ).channels(19).scalp().seizure(60, 50).build();

  private Pipeline.Builder builder() {
    return Pipeline.builder(patient.signal())
        .sourceTimeout(Duration.ofMinutes(5))
        .subscribe(live::add)
        .subscribeAlerts(alerts::add);
  }

  private void play(Pipeline pipeline, double seconds) throws InterruptedException {
    int frames = (int) (seconds * RATE_HZ);
    float[] samples = new float[frames * patient.signal().channelCount()];
    patient.read(samples, frames);
    // On the files' own steps, since rounding to them tips a few in a thousand votes.
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) Math.rint(samples[i] / STEP_UV) * STEP_UV;
    }
    pipeline.put(samples, null, frames);
  }

  private List<RecordedFile> files() throws IOException {
    List<RecordedFile> files = new ArrayList<>();
    for (Path path : RecordedFile.pathsIn(folder)) {
      files.add(RecordedFile.read(path));
    }
    return files;
  }

  private static List<String> described(List<Event> events) {
    return events.stream()
        .map(event -> event.kind() + " " + event.channel() + " " + event.onsetFrame())
        .toList();
  }

  @Test
  void anOutageStartsAFileAndTheFilesTogetherGiveTheLiveEvents() throws Exception {
    Instant began = Instant.now();
    try (var pipeline = builder().record(folder).start()) {
      play(pipeline, 20.5);
      pipeline.skip(10);
      play(pipeline, 10);
      pipeline.skip(500 * RATE_HZ);
      play(pipeline, 120.25);
    }
    List<RecordedFile> files = files();
    assertThat(files)
        .extracting(RecordedFile::firstFrame)
        .containsExactly(0L, (long) (530.5 * RATE_HZ) + 10);
    assertThat(files.get(0).start().toInstant()).isBetween(began.minusSeconds(2), Instant.now());
    assertThat(files.get(1).epochSeconds() - files.get(0).epochSeconds())
        .isCloseTo(530.54, within(0.01));
    List<Event> again = new ArrayList<>();
    try (Recording joined = Recording.open(folder)) {
      assertThat(joined.signal()).isEqualTo(patient.signal());
      assertThat(joined.frameCount()).isEqualTo((long) (650.75 * RATE_HZ) + 10);
      joined.feed(Detector.builder(joined.signal()).build(again::add));
    }
    assertThat(described(again))
        .isEqualTo(described(live))
        .anyMatch(event -> event.startsWith("SEIZURE"));
  }

  @Test
  void labelsTypesAndAnySizeOfSampleSurvive() throws Exception {
    var signal =
        SignalSpec.of(250, List.of("Hippocampus links, Kontakt ä1", "B"))
            .withTypes(List.of("SEEG", "EOG"));
    float[] samples = new float[2 * 2500];
    IntStream.range(0, samples.length)
        .forEach(
            i -> samples[i] = i % 2 == 0 ? (i < 3000 ? 1 : 5000) * (i % 100) : 1e-4f * (i % 7));
    try (var pipeline = Pipeline.builder(signal).record(folder).start()) {
      pipeline.put(samples, null, 2500);
    }
    try (Recording joined = Recording.open(folder, ReadOptions.defaults().withEveryChannel())) {
      assertThat(joined.signal().labels()).isEqualTo(signal.labels());
      assertThat(joined.signal().types()).isEqualTo(signal.types());
      float[] read = new float[samples.length];
      assertThat(joined.read(read, 2500)).isEqualTo(2500);
      IntStream.range(0, read.length)
          .forEach(i -> assertThat(read[i]).isCloseTo(samples[i], within(i % 2 == 0 ? 1f : 1e-5f)));
    }
  }

  @Test
  void aLimitDropsTheOldestFilesButThoseOfASeizureLast() throws Exception {
    long limit = 4_000_000;
    Path other = Files.writeString(folder.resolve("notes.bdf"), "not ours");
    try (var pipeline = builder().record(folder, limit).start()) {
      play(pipeline, 700);
    }
    List<RecordedFile> files = files();
    assertThat(files.stream().mapToLong(file -> file.path().toFile().length()).sum())
        .isBetween(limit * 7 / 10, limit * 101 / 100);
    assertThat(files.get(0).runSeconds()).isBetween(1.0, 50.0);
    for (double kept : new double[] {55, 80, 110, 699}) {
      assertThat(files)
          .anyMatch(file -> file.runSeconds() <= kept && kept < file.runSeconds() + file.seconds());
    }
    assertThat(other).exists();
  }

  @Test
  void aFolderThatCannotBeWrittenRaisesStorageAndDetectionGoesOn() throws Exception {
    Path gone = folder.resolve("gone");
    try (var pipeline = builder().record(gone).start()) {
      Files.delete(gone);
      Files.createFile(gone);
      play(pipeline, 20);
      assertThat(alerts.poll(Gate.DEADLINE_SECONDS, TimeUnit.SECONDS).cause())
          .isEqualTo(Alert.Cause.STORAGE);
      Files.delete(gone);
      play(pipeline, 10);
    }
    assertThat(live).isNotEmpty();
    try (Recording joined = Recording.open(gone)) {
      assertThat(joined.frameCount()).as("what waited is written too").isEqualTo(30 * RATE_HZ);
    }
  }

  @Test
  void aClipCoversTheWholeSeizureAndIsOnDiskBeforeItEnds() throws Exception {
    try (var pipeline = builder().clips(folder, Duration.ofSeconds(15)).start()) {
      play(pipeline, 100);
      assertThat(alerts.poll(Gate.DEADLINE_SECONDS, TimeUnit.SECONDS).cause())
          .isEqualTo(Alert.Cause.SEIZURE);
      assertThat(folder).isDirectoryContaining("glob:**-seizure-*.edf");
      play(pipeline, 100);
    }
    Event seizure =
        live.stream().filter(event -> event.kind() == EventKind.SEIZURE).findFirst().orElseThrow();
    try (Stream<Path> clips = Files.list(folder);
        var clip = OpenFile.open(clips.findFirst().orElseThrow(), ReadOptions.defaults())) {
      assertThat((double) clip.parts().get(0).frameCount() / RATE_HZ)
          .isBetween(seizure.durationSeconds() + 30, seizure.durationSeconds() + 55);
      assertThat(clip.start().orElseThrow())
          .isCloseTo(
              alerts.remove().onsetTime().toLocalDateTime().minusSeconds(15),
              within(10, ChronoUnit.MILLIS));
    }
  }

  @Test
  void aSeizureInWhichTheSignalStopsIsNeverShownAsOver() throws Exception {
    Path journal = folder.resolve("j.jsonl");
    try (var pipeline = builder().journal(journal).sourceTimeout(Duration.ofSeconds(1)).start()) {
      play(pipeline, 100);
      play(pipeline, 0.1);
      assertThat(alerts.poll(Gate.DEADLINE_SECONDS, TimeUnit.SECONDS).course())
          .isEqualTo(Alert.Course.UNDER_WAY);
      assertThat(alerts.poll(Gate.DEADLINE_SECONDS, TimeUnit.SECONDS).cause())
          .isEqualTo(Alert.Cause.SIGNAL_LOST);
      assertThat(pipeline.alerts().get(0).course()).isEqualTo(Alert.Course.END_NOT_SEEN);
    }
    try (var pipeline = builder().journal(journal).start()) {
      assertThat(pipeline.alerts().get(0).course()).isEqualTo(Alert.Course.END_NOT_SEEN);
    }
  }
}
