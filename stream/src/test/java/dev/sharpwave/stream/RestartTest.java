package dev.sharpwave.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.edf.RecordedFile;
import dev.sharpwave.record.internal.RecordedPast;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.simulate.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A seizure through a restart, a loss of the signal or a change of montage, in a whole pipeline.
 */
class RestartTest {
  private static final int RATE_HZ = 200;

  @TempDir Path folder;
  private Simulator patient = seizingFor(90);
  private Inbox inbox = new Inbox();
  private final List<Alert> heard = new CopyOnWriteArrayList<>();

  private static Simulator seizingFor(double seconds) {
    return Simulator.builder()
        .seed(3)
        .sampleRateHz(RATE_HZ)
        .channels(19)
        .scalp()
        .seizure(60, seconds)
        .build();
  }

  private Pipeline.Builder bed(Pipeline.Builder builder) {
    inbox = new Inbox();
    return builder
        .detect(EventKind.SEIZURE)
        .sourceTimeout(Duration.ofMinutes(5))
        .closeTimeout(Duration.ofSeconds(Gate.DEADLINE_SECONDS))
        .journal(folder.resolve("journal.jsonl"))
        .record(folder)
        .subscribe(inbox)
        .subscribeAlerts(heard::add);
  }

  private Pipeline.Builder bed() {
    return bed(Pipeline.builder(patient.signal()));
  }

  private float[] next(int seconds) {
    float[] samples = new float[seconds * RATE_HZ * patient.signal().channelCount()];
    patient.read(samples, seconds * RATE_HZ);
    return samples;
  }

  private void play(Pipeline pipeline, int seconds) throws InterruptedException {
    pipeline.put(next(seconds), null, seconds * RATE_HZ);
  }

  /** Returns the alerts that are up at the end. */
  private List<Alert> run(int seconds) throws InterruptedException {
    Pipeline pipeline = bed().start();
    try (pipeline) {
      play(pipeline, seconds);
    }
    return pipeline.alerts();
  }

  private Event theSeizure() {
    assertThat(inbox.notices())
        .extracting(Event::phase)
        .containsExactly(Event.Phase.PROVISIONAL, Event.Phase.CONFIRMED);
    return inbox.notices().get(1);
  }

  private List<String> idsOf(Alert.Cause cause) {
    return heard.stream()
        .filter(alert -> alert.cause() == cause)
        .map(Alert::id)
        .distinct()
        .toList();
  }

  @Test
  void aRestartJustAfterTheOnsetFindsItAndRecordsNothingTwice() throws Exception {
    run(64);
    assertThat(inbox.notices()).isEmpty();
    run(130);
    assertThat(theSeizure().detectedAtSeconds()).isLessThan(12);
    assertThat(theSeizure().id()).isEqualTo(-1);
    assertThat(theSeizure().durationSeconds()).isCloseTo(88, within(8.0));
    assertThat(idsOf(Alert.Cause.SEIZURE)).hasSize(1);
    try (Recording joined = Recording.open(folder)) {
      assertThat(joined.frameCount()).isEqualTo(194 * RATE_HZ);
    }
  }

  @Test
  void aSeizureLongerThanThePrimingKeepsItsAlertsThroughRestarts() throws Exception {
    patient = seizingFor(600);
    OffsetDateTime onset = run(460).get(0).onsetTime();
    assertThat(run(60))
        .extracting(Alert::cause, Alert::occurrences)
        .containsExactly(tuple(Alert.Cause.SEIZURE, 2), tuple(Alert.Cause.LONG_SEIZURE, 1));
    assertThat(theSeizure().detectedAtSeconds()).isLessThan(12);
    List<Alert> atEnd = run(190);
    assertThat(theSeizure().durationSeconds()).isCloseTo(140, within(10.0));
    assertThat(atEnd)
        .extracting(Alert::course)
        .containsExactly(Alert.Course.OVER, Alert.Course.OVER);
    assertThat(atEnd.get(0).onsetTime().toInstant()).isEqualTo(onset.toInstant());
    run(20);
    assertThat(inbox.notices()).isEmpty();
    assertThat(idsOf(Alert.Cause.SEIZURE)).hasSize(1);
    assertThat(idsOf(Alert.Cause.LONG_SEIZURE)).hasSize(1);
  }

  @Test
  void anAcknowledgedSeizureAlertsAnewAndItsFiveMinutesGoOn() throws Exception {
    patient = seizingFor(600);
    String first = run(260).get(0).id();
    try (var pipeline = bed().start()) {
      assertThat(pipeline.acknowledge(first, "a nurse")).isTrue();
      play(pipeline, 120);
    }
    assertThat(idsOf(Alert.Cause.SEIZURE)).hasSize(2);
    assertThat(idsOf(Alert.Cause.LONG_SEIZURE)).hasSize(1);
  }

  @Test
  void aLaterSeizureIsAnother() throws Exception {
    run(100);
    patient = seizingFor(90);
    next(160);
    run(80);
    patient = seizingFor(90);
    run(100);
    assertThat(idsOf(Alert.Cause.SEIZURE)).hasSize(2);
    assertThat(idsOf(Alert.Cause.LONG_SEIZURE)).isEmpty();
  }

  @Test
  void aSourceIsPrimedAndLosesNoFrame() throws Exception {
    run(100);
    Source amplifier =
        () ->
            new Source.Connection() {
              @Override
              public SignalSpec signal() {
                return patient.signal();
              }

              @Override
              public int read(float[] samples, double[] timestamps, Duration timeout) {
                patient.read(samples, RATE_HZ);
                return RATE_HZ;
              }
            };
    var pipeline = bed(Pipeline.builder(amplifier)).stopAfter(Duration.ofSeconds(90)).start();
    assertThat(pipeline.awaitClosed(Duration.ofSeconds(Gate.DEADLINE_SECONDS))).isTrue();
    assertThat(pipeline.metrics().acceptedFrames()).isEqualTo(90 * RATE_HZ);
    assertThat(theSeizure().durationSeconds()).isCloseTo(50, within(8.0));
    assertThat(idsOf(Alert.Cause.SEIZURE)).hasSize(1);
  }

  @Test
  void aHostPrimesWithItsOwnSamples() throws Exception {
    float[] earlier = next(100);
    try (var pipeline =
        bed().detector(detector -> detector.prime(earlier, 100 * RATE_HZ)).start()) {
      play(pipeline, 90);
    }
    assertThat(theSeizure().durationSeconds()).isCloseTo(50, within(8.0));
  }

  private boolean primes(SignalSpec signal) {
    return RecordedPast.in(folder, signal, null).isPresent();
  }

  @Test
  void aRecordingThatIsOldOrOtherOrDamagedIsNotUsed() throws Exception {
    run(20);
    SignalSpec signal = patient.signal();
    assertThat(primes(signal)).isTrue();
    assertThat(primes(SignalSpec.of(256, signal.labels()))).isFalse();
    assertThat(primes(SignalSpec.of(RATE_HZ, signal.labels().subList(1, 19)))).isFalse();
    Path file = onlyFile();
    Files.setLastModifiedTime(file, FileTime.from(Instant.now().minusSeconds(700)));
    assertThat(primes(signal)).isFalse();
    Files.writeString(file, "damaged");
    assertThat(primes(signal)).isFalse();
    run(180);
    assertThat(theSeizure().onsetSeconds()).isCloseTo(40, within(8.0));
  }

  private Path onlyFile() throws IOException {
    return RecordedFile.pathsIn(folder).get(0);
  }

  @Test
  void aSeizureThatDropsOutOfSightBecomesLong() throws Exception {
    try (var pipeline = bed().start()) {
      play(pipeline, 100);
      pipeline.skip(400 * RATE_HZ);
      play(pipeline, 1);
    }
    assertThat(idsOf(Alert.Cause.LONG_SEIZURE)).hasSize(1);
  }

  @Test
  void aSeizureThatEndedInAGapDoesNotBecomeLong() throws Exception {
    try (var pipeline = bed().start()) {
      play(pipeline, 100);
      next(60);
      pipeline.skip(60 * RATE_HZ);
      play(pipeline, 240);
    }
    assertThat(idsOf(Alert.Cause.LONG_SEIZURE)).isEmpty();
  }

  @Test
  void aChangeOfMontageIsOneEventAndOneAlert() throws Exception {
    try (var pipeline = bed().start()) {
      play(pipeline, 100);
      pipeline.control().changeMontage(Montage.LONGITUDINAL);
      play(pipeline, 100);
    }
    assertThat(theSeizure().durationSeconds()).isCloseTo(90, within(8.0));
    assertThat(heard)
        .filteredOn(alert -> alert.cause() == Alert.Cause.SEIZURE)
        .extracting(Alert::phase)
        .containsExactly(Alert.Phase.RAISED, Alert.Phase.CLEARED);
  }
}
