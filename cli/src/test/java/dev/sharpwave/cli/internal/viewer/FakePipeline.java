package dev.sharpwave.cli.internal.viewer;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.cli.internal.viewer.http.Endpoint;
import dev.sharpwave.cli.internal.viewer.http.Server;
import dev.sharpwave.detect.Control;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.SearchState;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.control.StateTracker;
import dev.sharpwave.detect.internal.notice.CoverageListener;
import dev.sharpwave.detect.internal.notice.Notice;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.stream.internal.SignalTap;
import java.io.IOException;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;

/** Plays a pipeline's part, one notice at a time. */
final class FakePipeline implements PipelineView {
  static final double RATE_HZ = 2000;

  record Raised(
      String id,
      Alert.Phase phase,
      Alert.Cause cause,
      Alert.Priority priority,
      String rule,
      Optional<String> channel,
      String message,
      int occurrences,
      Instant raisedAt,
      double onsetSeconds,
      boolean fromEarlierRun,
      Alert.Course course)
      implements Alert {}

  final List<String> acknowledgedBy = new CopyOnWriteArrayList<>();

  /** While this is incomplete, the server is frozen. */
  volatile CompletableFuture<Boolean> unblocked = CompletableFuture.completedFuture(true);

  private final List<Alert> alerts = new CopyOnWriteArrayList<>();
  private final SignalTap tap;
  private List<String> labels = List.of();
  private long position;
  private long events;
  private long searchedFrom;
  private long connectedAt;
  final StateTracker tracker = new StateTracker();
  final Set<EventKind> kinds = EnumSet.of(EventKind.SPIKE, EventKind.HFO, EventKind.SEIZURE);

  FakePipeline(SignalTap tap) {
    this.tap = tap;
  }

  static void begin(SignalTap tap, SignalSpec recorded) {
    tap.begin(recorded, Derivation.of(recorded, Montage.AS_RECORDED), 0);
  }

  static Server open(String address, String token) throws IOException {
    return new Server(Endpoint.of(address, token));
  }

  static FakePipeline serving(Server server) throws IOException {
    return serving(server, "bed <b>4</b>");
  }

  static FakePipeline serving(Server server, String name) throws IOException {
    var bed = new WatchedBed(name);
    server.serve(Monitor.routes(bed));
    return of(bed);
  }

  static FakePipeline of(WatchedBed bed) {
    var fake = new FakePipeline(bed.tap());
    bed.pipeline = fake;
    return fake;
  }

  @Override
  public Control control() {
    throw new UnsupportedOperationException();
  }

  FakePipeline connect(String... names) {
    labels = List.of(names);
    begin(tap, SignalSpec.of(RATE_HZ, labels));
    tracker.begin(Derivation.of(SignalSpec.of(RATE_HZ, labels), Montage.AS_RECORDED), kinds);
    connectedAt = position;
    searchedFrom = position + Math.round(2 * RATE_HZ);
    return say(Status.Kind.SOURCE_CONNECTED);
  }

  /** Sends a 5 Hz wave of 50 µV on every channel. */
  FakePipeline play(double seconds) {
    int frames = (int) Math.round(seconds * RATE_HZ);
    float[] samples = new float[frames * labels.size()];
    for (int i = 0; i < samples.length; i++) {
      long frame = position + i / labels.size();
      samples[i] = (float) (50 * Math.sin(2 * Math.PI * 5 * frame / RATE_HZ));
    }
    tap.see(position, samples, 0, frames);
    position += frames;
    tracker.hasFrames = true;
    cover();
    return this;
  }

  FakePipeline skip(double seconds) {
    long frames = Math.round(seconds * RATE_HZ);
    send(status(Status.Kind.GAP).lasting(frames));
    position += frames;
    searchedFrom = position + Math.round(2 * RATE_HZ);
    cover();
    return this;
  }

  /** Warms up as a detector does. */
  private void cover() {
    for (int c = 0; c < labels.stream().filter(ChannelLabels::isEeg).count(); c++) {
      tracker.onCoverage(c, position >= searchedFrom);
    }
    tracker.onCoverage(CoverageListener.ALL_CHANNELS, position >= connectedAt + 12 * RATE_HZ);
  }

  private void send(Status status) {
    tracker.onStatus(status);
    tracker.onPipelineStatus(status);
    tap.onStatus(status);
  }

  @Override
  public SearchState state() {
    return tracker.state();
  }

  FakePipeline say(Status.Kind kind) {
    send(status(kind));
    return this;
  }

  FakePipeline say(Status.Kind kind, String channel) {
    send(status(kind).onChannel(channel));
    return this;
  }

  FakePipeline tell(Status.Kind kind, String message) {
    send(Status.of(kind, position, RATE_HZ, message));
    return this;
  }

  private Status status(Status.Kind kind) {
    return Status.of(kind, position, RATE_HZ, "because of " + kind);
  }

  /** Confirms an event that began 0.1 s ago. */
  FakePipeline find(EventKind kind, int channel) {
    tap.onEvent(notice(++events, Event.Phase.CONFIRMED, kind, channel));
    return this;
  }

  Event notice(long id, Event.Phase phase, EventKind kind, int channel) {
    return new Notice(
        id,
        phase,
        kind,
        new Notice.Place(labels.get(channel), channel),
        new Notice.Timing(position - 200, 100, position, position, RATE_HZ),
        Notice.Finding.of(1));
  }

  FakePipeline raise(String id, Alert.Cause cause, String message) {
    return raise(id, Alert.Course.UNDER_WAY, cause, message);
  }

  FakePipeline raise(String id, Alert.Course course, Alert.Cause cause, String message) {
    alerts.add(
        new Raised(
            id,
            Alert.Phase.RAISED,
            cause,
            Alert.Priority.HIGH,
            "rule",
            Optional.empty(),
            message,
            1,
            Instant.now(),
            0,
            false,
            course));
    return this;
  }

  @Override
  public List<Alert> alerts() {
    unblocked.join();
    return List.copyOf(alerts);
  }

  @Override
  public boolean acknowledge(String id, String by) {
    return alerts.removeIf(alert -> alert.id().equals(id)) && acknowledgedBy.add(by);
  }

  @Override
  public Readings readings() {
    return new Readings(
        20,
        3,
        0,
        0,
        0,
        1,
        new Delay(9, 0.03, 0.001, 0.004, 0.02),
        new Delay(0, 0, Double.NaN, Double.NaN, Double.NaN));
  }
}
