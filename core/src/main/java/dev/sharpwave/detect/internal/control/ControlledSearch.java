package dev.sharpwave.detect.internal.control;

import dev.sharpwave.detect.Control;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Stage;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.EngineListener;
import dev.sharpwave.detect.internal.engine.Engine;
import dev.sharpwave.detect.internal.engine.EngineOptions;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.frontend.Blanking;
import dev.sharpwave.detect.internal.scoring.SwitchedScorers;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.text.internal.Text;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Runs an engine, and carries out each of its controller's commands at the frame at which it is
 * due.
 */
public final class ControlledSearch {
  /**
   * Makes what an engine is built from. It throws an IllegalArgumentException for choices that do
   * not fit.
   */
  public interface Planner {
    Plan plan(Choices choices);
  }

  final SignalSpec recorded;
  volatile long handedInFrames;
  private final Controller controller;
  private final Planner planner;
  private final EngineOptions options;
  private final TrackedListener listener;
  private final Blanking blanking;
  private volatile Choices choices;
  private volatile Plan plan;
  private SwitchedScorers scorers;
  private Engine engine;

  /** Builds the first engine, and tells the listener what it leaves out. */
  public ControlledSearch(
      SignalSpec recorded, Choices first, Planner planner, EngineOptions options, Listener host) {
    this.recorded = recorded;
    this.planner = planner;
    this.options = options;
    controller = host instanceof ControlledListener own ? own.controller() : new Controller();
    listener = new TrackedListener(host, controller.tracker);
    blanking = new Blanking(recorded.channelCount());
    choices = Objects.requireNonNullElse(controller.choices, first);
    Plan planned = planner.plan(choices);
    plan = planned;
    scorers = new SwitchedScorers(planned.scorers());
    engine = new Engine(planned.with(scorers), options, blanking, listener);
    if (host instanceof EngineListener own) {
      own.onEngine(engine);
    }
    begin();
    controller.attach(this);
  }

  private void begin() {
    listener.begin(plan);
    applyBad();
    engine.begin();
  }

  /** Before any frame, learns from what came before, which passes through stages of its own. */
  public void prime(EarlierSignal earlier, Supplier<List<Stage>> newStages) {
    Primer.prime(engine, plan, options, newStages, earlier);
  }

  public Control control() {
    return controller;
  }

  public Plan plan() {
    return plan;
  }

  public Engine engine() {
    return engine;
  }

  /** Searches interleaved frames, but for those in a pause. */
  public void process(float[] samples, int firstFrame, int frames) {
    handedInFrames = engine.position() + frames;
    controller.tracker.hasFrames |= frames > 0;
    int done = 0;
    do {
      int count = (int) runDue(frames - done);
      if (controller.appliedPause == null) {
        engine.process(samples, firstFrame + done, count);
      } else {
        engine.skipQuietly(count);
      }
      done += count;
    } while (done < frames);
  }

  /** Frames are missing here, which in a pause is no gap. */
  public void skip(long frames) {
    handedInFrames = engine.position() + frames;
    for (long left = frames, count; left > 0; left -= count) {
      count = runDue(left);
      if (controller.appliedPause == null) {
        engine.skip(count);
      } else {
        engine.skipQuietly(count);
      }
    }
  }

  /**
   * Carries out what is due, and returns how many frames, of so many at most, come before the next.
   */
  private long runDue(long most) {
    while (true) {
      Controller.Command command = controller.commands.peek();
      Controller.Pause pause = controller.appliedPause;
      long toCommand = command == null ? Long.MAX_VALUE : framesUntil(command.atSeconds());
      long toLimit = pause == null ? Long.MAX_VALUE : framesUntil(pause.endSeconds);
      if (toCommand <= 0) {
        controller.commands.remove().action().accept(this);
      } else if (pause != null && toLimit <= 0) {
        controller.appliedPause = null;
        controller.expire(pause, pause.endSeconds);
      } else {
        return Math.min(most, Math.min(toCommand, toLimit));
      }
    }
  }

  private long framesUntil(double seconds) {
    return frameAt(seconds) - engine.position();
  }

  private long frameAt(double seconds) {
    return Math.round(seconds * recorded.sampleRateHz());
  }

  /** For any thread. */
  List<String> labelsOf(String name) {
    return NamedChannels.labels(name, recorded, plan.derivation());
  }

  /** For any thread: throws what an engine would that was built with this change. */
  void check(UnaryOperator<Choices> change) {
    Choices next = change.apply(choices);
    Plan planned = planner.plan(next);
    if (next.model() != choices.model()) {
      var unused = new Engine(planned, event -> {});
    }
  }

  void blank(double fromSeconds, double seconds, List<String> labels) {
    NamedChannels named = NamedChannels.of(labels, recorded, plan.derivation());
    BitSet contacts = named.contacts();
    for (String label : labels) {
      int channel = plan.channels().labels().indexOf(label);
      if (channel >= 0) {
        IntStream.of(plan.derivation().contactsOf(channel)).forEach(contacts::set);
      }
    }
    contacts.set(0, labels.isEmpty() ? recorded.channelCount() : 0);
    long from = frameAt(fromSeconds);
    long frames = Math.max(1, Math.min(frameAt(seconds), Long.MAX_VALUE / 4));
    blanking.blank(contacts.stream().boxed().toList(), from, from + frames);
    String message =
        "%s ms are blanked on %s"
            .formatted(
                Text.rounded(1000 * seconds),
                labels.isEmpty() ? "all channels" : ChannelLabels.some(labels));
    listener.onStatus(
        Status.of(Status.Kind.BLANKED, from, recorded.sampleRateHz(), message).lasting(frames));
  }

  void mark(List<String> labels, boolean bad) {
    labels.forEach(bad ? controller.badLabels::add : controller.badLabels::remove);
    applyBad();
    tell(
        Status.Kind.SETTING_CHANGED,
        "marked as " + (bad ? "bad: " : "good: ") + ChannelLabels.some(labels));
  }

  private void applyBad() {
    NamedChannels bad = NamedChannels.of(controller.badLabels, recorded, plan.derivation());
    blanking.setBad(bad.contacts());
    engine.setBad(bad.channels());
  }

  void change(UnaryOperator<Choices> change, String message) {
    Choices next = change.apply(choices);
    Plan planned = planner.plan(next);
    boolean switched = next.hasMontageOf(choices) && scorers.switchTo(planned.scorers());
    choices = next;
    controller.choices = next;
    if (switched) {
      tell(Status.Kind.SETTING_CHANGED, message);
      return;
    }
    Engine old = engine;
    old.handOver();
    tell(Status.Kind.SETTING_CHANGED, message + ", and the search starts anew");
    plan = planned;
    scorers = new SwitchedScorers(planned.scorers());
    engine = new Engine(planned.with(scorers), options, blanking, listener);
    engine.skipQuietly(old.position());
    listener.restart(engine, old);
    begin();
  }

  void tell(Status.Kind kind, String message) {
    listener.onStatus(Status.of(kind, engine.position(), recorded.sampleRateHz(), message));
  }
}
