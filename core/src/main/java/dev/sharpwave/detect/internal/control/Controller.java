package dev.sharpwave.detect.internal.control;

import dev.sharpwave.detect.Control;
import dev.sharpwave.detect.SearchState;
import dev.sharpwave.detect.Status;
import dev.sharpwave.model.Model;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.text.internal.Text;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Queues a host's calls for the thread that searches. A pipeline has one for all of its detectors
 * in turn.
 */
public final class Controller implements Control {
  /** A change, and the signal time at which it is due. */
  record Command(double atSeconds, Consumer<ControlledSearch> action) {}

  /** Compared by identity, so that a limit ends only the pause that it was set for. */
  static final class Pause {
    final double endSeconds;
    private final long startNanos = System.nanoTime();
    private final double limitSeconds;

    Pause(double startSeconds, double limitSeconds) {
      this.limitSeconds = limitSeconds;
      endSeconds = startSeconds + limitSeconds;
    }
  }

  public final StateTracker tracker = new StateTracker();
  final Queue<Command> commands = new ConcurrentLinkedQueue<>();

  // What one search leaves to the next. Only the thread that searches uses them.
  final Set<String> badLabels = new LinkedHashSet<>();
  @Nullable Choices choices;
  @Nullable Pause appliedPause;

  private final AtomicReference<@Nullable Pause> pause = new AtomicReference<>();
  private final @Nullable DoubleSupplier clockSeconds;
  private final @Nullable Consumer<Status> atOnce;
  private volatile @Nullable ControlledSearch search;

  /** For a detector that its host feeds. */
  public Controller() {
    clockSeconds = null;
    atOnce = null;
  }

  /**
   * For a pipeline.
   *
   * @param clockSeconds the signal time that has been handed in
   * @param atOnce takes the statuses of a pause, which cannot wait for frames that may not come
   */
  public Controller(DoubleSupplier clockSeconds, Consumer<Status> atOnce) {
    this.clockSeconds = clockSeconds;
    this.atOnce = atOnce;
  }

  void attach(ControlledSearch newSearch) {
    search = newSearch;
  }

  private ControlledSearch search() {
    ControlledSearch current = search;
    if (current == null) {
      throw new IllegalStateException(
          "there is no signal yet; wait until the pipeline has connected");
    }
    return current;
  }

  private double rateHz() {
    ControlledSearch current = search;
    return current == null ? 1 : current.recorded.sampleRateHz();
  }

  private double seconds() {
    return clockSeconds != null ? clockSeconds.getAsDouble() : search().handedInFrames / rateHz();
  }

  private long frameAt(double seconds) {
    return Math.round(seconds * rateHz());
  }

  @Override
  public long frame() {
    return frameAt(seconds());
  }

  @Override
  public void blank(long fromFrame, Duration length, String... channels) {
    if (fromFrame < 0 || length.isNegative() || length.isZero()) {
      throw new IllegalArgumentException(
          "a blank needs a frame of 0 or more and a length above 0, not "
              + fromFrame
              + " and "
              + length);
    }
    List<String> labels =
        Arrays.stream(channels).flatMap(name -> search().labelsOf(name).stream()).toList();
    double fromSeconds = fromFrame / search().recorded.sampleRateHz();
    commands.add(new Command(0, running -> running.blank(fromSeconds, secondsOf(length), labels)));
  }

  @Override
  public long markBad(String channel) {
    List<String> labels = search().labelsOf(channel);
    return enqueue(running -> running.mark(labels, true));
  }

  @Override
  public long markGood(String channel) {
    List<String> labels = search().labelsOf(channel);
    return enqueue(running -> running.mark(labels, false));
  }

  @Override
  public long pause() {
    return pause(Double.POSITIVE_INFINITY, "the search is paused");
  }

  @Override
  public long pause(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new IllegalArgumentException(
          "the limit of a pause is " + limit + "; it must be above 0");
    }
    return pause(
        secondsOf(limit),
        "the search is paused for at most " + Text.plain(secondsOf(limit)) + " s");
  }

  private long pause(double limitSeconds, String message) {
    double now = seconds();
    var begun = new Pause(now, limitSeconds);
    pause.set(begun);
    return setPause(begun, now, Status.Kind.PAUSED, message);
  }

  @Override
  public long resume() {
    return pause.getAndSet(null) == null
        ? frame()
        : setPause(null, seconds(), Status.Kind.RESUMED, "the search goes on after a pause");
  }

  /** Ends a pause whose limit has passed on the wall clock. It allocates nothing otherwise. */
  public void checkPauseLimit() {
    Pause current = pause.get();
    if (current != null && (System.nanoTime() - current.startNanos) / 1e9 > current.limitSeconds) {
      expire(current, seconds());
    }
  }

  void expire(Pause due, double atSeconds) {
    if (pause.compareAndSet(due, null)) {
      setPause(
          null,
          atSeconds,
          Status.Kind.RESUMED,
          "the search goes on, because the pause has reached its limit");
    }
  }

  private long setPause(@Nullable Pause next, double atSeconds, Status.Kind kind, String message) {
    if (atOnce != null) {
      Status status = Status.of(kind, frameAt(atSeconds), rateHz(), message);
      tracker.onStatus(status);
      atOnce.accept(status);
    }
    commands.add(
        new Command(
            atSeconds,
            running -> {
              appliedPause = next;
              if (atOnce == null) {
                running.tell(kind, message);
              }
            }));
    return frameAt(atSeconds);
  }

  @Override
  public long changeSensitivity(double sensitivity) {
    Choices.checkSensitivity(sensitivity);
    return change(
        old -> new Choices(old.montage(), old.pairs(), old.model(), sensitivity),
        "the sensitivity is now " + Text.plain(sensitivity));
  }

  @Override
  public long changeModel(Model model) {
    Objects.requireNonNull(model, "model");
    return change(
        old -> new Choices(old.montage(), old.pairs(), model, old.sensitivity()),
        "the model has been changed");
  }

  @Override
  public long changeMontage(Montage montage) {
    return change(
        old -> new Choices(montage, List.of(), old.model(), old.sensitivity()),
        "the montage is now " + montage.name().toLowerCase(Locale.ROOT).replace('_', '-'));
  }

  @Override
  public long changeMontage(List<String> pairs) {
    List<String> own = Choices.checkPairs(pairs);
    return change(
        old -> new Choices(Montage.AS_RECORDED, own, old.model(), old.sensitivity()),
        "the montage is now " + ChannelLabels.some(own));
  }

  private long change(UnaryOperator<Choices> change, String message) {
    search().check(change);
    return enqueue(running -> running.change(change, message));
  }

  private long enqueue(Consumer<ControlledSearch> action) {
    double now = seconds();
    commands.add(new Command(now, action));
    return frameAt(now);
  }

  private static double secondsOf(Duration length) {
    return length.toSeconds() + length.toNanosPart() / 1e9;
  }

  @Override
  public SearchState state() {
    return tracker.state();
  }
}
