package dev.sharpwave.detect;

import dev.sharpwave.clean.internal.ArtifactStage;
import dev.sharpwave.detect.internal.Coverage;
import dev.sharpwave.detect.internal.Detectors;
import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.detect.internal.control.Choices;
import dev.sharpwave.detect.internal.control.ControlledListener;
import dev.sharpwave.detect.internal.control.ControlledSearch;
import dev.sharpwave.detect.internal.control.EarlierSignal;
import dev.sharpwave.detect.internal.engine.EngineOptions;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.scoring.ModelScorers;
import dev.sharpwave.detect.internal.scoring.UserClassifier;
import dev.sharpwave.detect.internal.scoring.UserFeatures;
import dev.sharpwave.detect.internal.window.WindowStage;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelRole;
import dev.sharpwave.signal.internal.Derivation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds events in a signal on the caller's thread, causally. What it reports, and in what order,
 * depends only on the samples: not on how they are cut into chunks, nor on the number of threads.
 *
 * <p>For one thread at a time. The listener is called on that thread, from within {@link #process},
 * {@link #skip} and {@link #finish}, and must not call them itself. Nothing is allocated but the
 * notices, and a chunk's array is the caller's again once the call returns.
 *
 * <p>The first two seconds set each channel's baseline and are not searched. Seizures are sought
 * from the twelfth on, or from about the fourth if it is {@link Builder#prime primed}.
 */
public final class Detector {
  private static final int STAGED_SAMPLES = 1 << 17;

  private final int recordedChannels;
  private final ControlledSearch search;
  private final Stage[] stages;
  private final float[] staged;
  private boolean finished;
  private boolean staging;

  private Detector(Builder settings, Listener listener) {
    recordedChannels = settings.signal.channelCount();
    stages = stages(settings, listener);
    staged = new float[stages.length == 0 ? 0 : STAGED_SAMPLES];
    var choices =
        new Choices(
            settings.montage,
            settings.pairs,
            settings.model == null ? ShippedModel.of(Preset.DEFAULT) : settings.model,
            settings.sensitivity);
    var options =
        new EngineOptions(
            settings.executor, settings.threads, List.copyOf(settings.windows), List.of());
    search = new ControlledSearch(settings.signal, choices, planner(settings), options, listener);
    EarlierSignal earlier =
        listener instanceof ControlledListener own
            ? own.earlierSignal(settings.earlier)
            : settings.earlier;
    if (earlier != null) {
      search.prime(earlier, () -> hostStages(settings));
    }
  }

  /** Copies the settings that cannot change, since the builder may be used again. */
  private static ControlledSearch.Planner planner(Builder settings) {
    SignalSpec signal = settings.signal;
    Predicate<String> channels = settings.channels;
    Coverage coverage =
        settings.searches ? Coverage.of(signal, settings.kinds) : new Coverage(Set.of(), List.of());
    Set<EventKind> kinds = Collections.unmodifiableSet(coverage.kinds());
    Map<EventKind, UserClassifier> classifiers = Map.copyOf(settings.classifiers);
    UserFeatures features = settings.features;
    Mains mains = settings.mains;
    int paperHop = settings.paperHop;
    return choices -> {
      ModelContents model = ShippedModel.completed(ModelContents.of(choices.model()));
      Derivation derivation =
          choices.pairs().isEmpty()
              ? Derivation.of(signal, choices.montage(), channels)
              : Derivation.ofPairs(signal, choices.pairs());
      return new Plan(
          derivation,
          kinds,
          Detectors.toReport(kinds, ShippedModel.presetOf(model), paperHop),
          mains,
          new ModelScorers(
              UserClassifier.putInto(model, classifiers, features),
              choices.sensitivity(),
              derivation.output().labels()),
          features,
          coverage.leftOut());
    };
  }

  private static List<Stage> hostStages(Builder settings) {
    List<Stage> stages = new ArrayList<>();
    settings.stages.forEach(
        maker -> stages.add(Objects.requireNonNull(maker.apply(settings.signal), "stage")));
    return stages;
  }

  private static Stage[] stages(Builder settings, Listener listener) {
    List<Stage> stages = hostStages(settings);
    if (settings.fitter != null) {
      stages.add(
          new ArtifactStage(
              settings.signal, settings.calibrationSeconds, settings.fitter, listener::onStatus));
    }
    return stages.toArray(new Stage[0]);
  }

  /** Starts the settings of a detector for this signal. */
  public static Builder builder(SignalSpec signal) {
    return new Builder(Objects.requireNonNull(signal, "signal"));
  }

  /** The channels that are searched, after the montage. */
  public SignalSpec channels() {
    return search.plan().channels();
  }

  /** The kinds of event that are sought. */
  public Set<EventKind> kinds() {
    return search.plan().kinds();
  }

  /**
   * Blanks, pauses and changes the search, from any thread. Its statuses come with the next chunk.
   */
  public Control control() {
    return search.control();
  }

  /** The number of frames so far, gaps included. */
  public long position() {
    return search.engine().position();
  }

  /** Searches the first {@code frames} frames of an interleaved array, in microvolts. */
  public void process(float[] samples, int frames) {
    process(samples, 0, frames);
  }

  /**
   * Searches some frames of an interleaved array, in microvolts.
   *
   * @throws IllegalArgumentException if the array does not hold those frames; none is then used
   * @throws IllegalStateException after {@link #finish}, or after a stage, a feature or a
   *     classifier has thrown
   */
  public void process(float[] samples, int firstFrame, int frames) {
    requireUnfinished();
    requireFrames(samples, firstFrame, frames, recordedChannels);
    if (stages.length == 0) {
      search.process(samples, firstFrame, frames);
      return;
    }
    staging = true;
    int sliceFrames = staged.length / recordedChannels;
    for (int done = 0; done < frames; done += sliceFrames) {
      int count = Math.min(sliceFrames, frames - done);
      System.arraycopy(
          samples, (firstFrame + done) * recordedChannels, staged, 0, count * recordedChannels);
      for (Stage stage : stages) {
        stage.process(staged, count);
      }
      search.process(staged, 0, count);
    }
    staging = false;
  }

  /**
   * Says that frames are missing here. Signal time moves on, the listener gets a {@link
   * Status.Kind#GAP}, and the break causes no false event. A gap of up to 0.12 s is bridged, and if
   * those come often they are told in sum, as {@link Status.Kind#HOLES_BRIDGED}. A longer one
   * closes open spikes and HFOs, and one of over 15 s a seizure.
   */
  public void skip(long frames) {
    requireUnfinished();
    if (frames < 0) {
      throw new IllegalArgumentException("a gap cannot be " + frames + " frames long");
    }
    for (Stage stage : stages) {
      stage.skip(frames);
    }
    search.skip(frames);
  }

  /** Says that the signal has ended, which closes the open events. Further calls do nothing. */
  public void finish() {
    if (!finished) {
      finished = true;
      if (!staging && !search.engine().isBroken()) {
        search.engine().finish();
      }
    }
  }

  private static void requireFrames(float[] samples, int firstFrame, int frames, int channels) {
    if (firstFrame < 0 || frames < 0 || ((long) firstFrame + frames) * channels > samples.length) {
      throw new IllegalArgumentException(
          "a chunk of %s samples does not hold %s frames of %s channels from frame %s on"
              .formatted(samples.length, frames, channels, firstFrame));
    }
  }

  private void requireUnfinished() {
    if (finished) {
      throw new IllegalStateException("the detector has finished");
    }
    if (staging || search.engine().isBroken()) {
      throw new IllegalStateException(
          "an earlier call threw in the middle of a chunk, so the times would be wrong; build a new detector");
    }
  }

  /** A detector's settings. For one thread at a time; it can build any number of detectors. */
  public static final class Builder {
    private static final int MOST_THREADS = 1024;

    private SignalSpec signal;
    private final List<Function<SignalSpec, ? extends Stage>> stages = new ArrayList<>();

    private final Map<EventKind, UserClassifier> classifiers = new EnumMap<>(EventKind.class);
    private UserFeatures features = UserFeatures.NONE;
    private Set<EventKind> kinds = Set.of();
    private Montage montage = Montage.AS_RECORDED;
    private List<String> pairs = List.of();
    private boolean searches = true;
    private final List<WindowStage.Request> windows = new ArrayList<>();
    private Mains mains = Mains.AUTO;
    private @Nullable Model model;
    private Executor executor = Runnable::run;
    private int threads = 1;
    private Predicate<String> channels;
    private double sensitivity = ModelScorers.USUAL_SENSITIVITY;
    private int paperHop = 1;
    private double calibrationSeconds;
    private @Nullable Executor fitter;
    private @Nullable EarlierSignal earlier;

    private Builder(SignalSpec signal) {
      this.signal = signal;
      channels = ChannelRole.eegOf(signal);
    }

    /** The signal that these settings are for. */
    public SignalSpec signal() {
      return signal;
    }

    /**
     * Seeks only these kinds. By default it seeks every kind that the rate and the channels allow.
     */
    public Builder detect(EventKind... kinds) {
      if (kinds.length == 0) {
        throw new IllegalArgumentException("name at least one kind of event to detect");
      }
      this.kinds = EnumSet.copyOf(List.of(kinds));
      searches = true;
      return this;
    }

    /** Seeks no events, for a host that wants only {@link #windows}. */
    public Builder detectNothing() {
      searches = false;
      return this;
    }

    /**
     * Gives a consumer every window of every channel. It is called as the listener is, on the
     * thread that feeds the detector, and nothing is allocated for it. Without this, no window is
     * computed.
     */
    public Builder windows(WindowOptions options, Consumer<? super Window> consumer) {
      windows.add(
          new WindowStage.Request(
              options.edgesHz(),
              options.hopSeconds(),
              options.hasPaperFeatures(),
              Objects.requireNonNull(consumer, "consumer")));
      return this;
    }

    /** Searches this montage's channels. By default they are as recorded. */
    public Builder montage(Montage montage) {
      this.montage = Objects.requireNonNull(montage, "montage");
      pairs = List.of();
      return this;
    }

    /**
     * Searches a montage of your own. Each entry is two recorded labels with a hyphen between them,
     * for the first less the second, or one label for that channel as it is. Labels match loosely,
     * and may be any of the signal's, whatever {@link #channels} says.
     */
    public Builder pairs(List<String> pairs) {
      this.pairs = Choices.checkPairs(pairs);
      return this;
    }

    /**
     * Uses the recorded channels whose labels pass this test. By default it uses all but those
     * whose types or labels name something other than EEG, such as ECG, EOG, EMG or a trigger.
     */
    public Builder channels(Predicate<String> isEeg) {
      this.channels = Objects.requireNonNull(isEeg, "isEeg");
      return this;
    }

    /** As {@link SignalSpec#withGrid}, for a signal that a source has described. */
    public Builder grid(String lead, int contactsInARow) {
      signal = signal.withGrid(lead, contactsInARow);
      return this;
    }

    /** Trades misses for false events: from 0, only the surest, to 1. The default is 0.5. */
    public Builder sensitivity(double sensitivity) {
      this.sensitivity = Choices.checkSensitivity(sensitivity);
      return this;
    }

    /** Uses a preset's shipped model, in place of any model given before. */
    public Builder preset(Preset preset) {
      return model(ShippedModel.of(Objects.requireNonNull(preset, "preset")));
    }

    /**
     * Sets how far the window of {@link Preset#PAPER} slides at a time, up to its 0.15 s. The
     * least, and the default, is one sample at the rate at which the signal is analysed: 1200 Hz,
     * or 300 or 600 Hz for a slower one.
     */
    public Builder windowHopSeconds(double seconds) {
      if (!(seconds > 0 && AnalysisClock.samples(Math.min(seconds, 1)) <= AnalysisClock.WINDOW)) {
        throw new IllegalArgumentException(
            "the hop is " + seconds + " s; it must be above 0 and at most 0.15");
      }
      paperHop = Math.max(1, AnalysisClock.samples(seconds));
      return this;
    }

    /**
     * Removes blinks and heartbeat from scalp EEG by ICA, before the montage. It is fitted to the
     * first {@code calibrationSeconds} by one task on {@code fitter}, and applies from 5 s after
     * them. Detection waits there for a fit that is late, so that the events stay repeatable. A
     * status says what was removed.
     */
    public Builder removeArtifacts(double calibrationSeconds, Executor fitter) {
      this.calibrationSeconds = calibrationSeconds;
      this.fitter = Objects.requireNonNull(fitter, "fitter");
      return this;
    }

    /**
     * Adds a stage of your own. Stages run in the order given, on a copy of the recorded channels,
     * before anything else.
     *
     * @param maker is given the recorded signal, and makes a new stage for each detector, and one
     *     more if that is {@link #prime primed}
     */
    public Builder stage(Function<SignalSpec, ? extends Stage> maker) {
      stages.add(Objects.requireNonNull(maker, "maker"));
      return this;
    }

    /**
     * Adds a feature of your own, for a {@link #classifier} or a {@link #model} that names it.
     *
     * @throws IllegalArgumentException if you gave the name before, or it is not one word
     */
    public Builder feature(String name, Feature feature) {
      features = features.with(name, feature);
      return this;
    }

    /**
     * Has your classifier judge the candidates of one kind. Gates, merging and early notices stay
     * as they are.
     *
     * @param featureNames what it is to be shown: your own features, or built-in ones. For a name
     *     that is unknown, {@link #build} fails and lists those that there are
     */
    public Builder classifier(
        EventKind kind, List<String> featureNames, EventClassifier classifier) {
      classifiers.put(
          kind,
          new UserClassifier(
              List.copyOf(featureNames), Objects.requireNonNull(classifier, "classifier")));
      return this;
    }

    /**
     * Has the detector learn the background for seizures from the signal just before its first
     * frame, so that it finds a seizure that is beginning or under way. One to five minutes are
     * enough. They give no notice and no window, and do not count as signal time.
     *
     * <p>In a pipeline, they take the place of its recording, and prime only its first detector.
     *
     * @param samples as for {@link Detector#process}, with NaN where frames are missing. They are
     *     not copied, and {@link #build} reads them. They replace any that were given before
     * @throws IllegalArgumentException if the array does not hold those frames
     */
    public Builder prime(float[] samples, int frames) {
      requireFrames(samples, 0, frames, signal.channelCount());
      earlier =
          (chunks, gaps) -> {
            chunks.accept(samples, frames);
            return true;
          };
      return this;
    }

    /** Says which mains hum to remove. By default it is found on each channel. */
    public Builder mains(Mains mains) {
      this.mains = Objects.requireNonNull(mains, "mains");
      return this;
    }

    /** Uses this model, and the preset that it was trained for, in place of the shipped one. */
    public Builder model(Model model) {
      this.model = Objects.requireNonNull(model, "model");
      return this;
    }

    /**
     * Splits the channels of each large chunk over the caller's thread and {@code threads - 1}
     * tasks on the executor. The call that brought the chunk waits for those that have begun.
     */
    public Builder parallel(Executor executor, int threads) {
      if (threads < 1 || threads > MOST_THREADS) {
        throw new IllegalArgumentException(
            threads + " threads were asked for; it must be 1 to " + MOST_THREADS);
      }
      this.executor = Objects.requireNonNull(executor, "executor");
      this.threads = threads;
      return this;
    }

    /**
     * Creates a detector, and tells the listener at once of any band or channel that is left out.
     *
     * @throws IllegalArgumentException if the rate, the labels or the model do not allow what was
     *     asked for
     */
    public Detector build(Listener listener) {
      classifiers.forEach(
          (kind, classifier) -> {
            if (!Detectors.LEARNED.contains(kind)) {
              throw new IllegalArgumentException(
                  Detectors.plural(kind) + " are judged by no classifier");
            }
            if (!Detectors.of(kind).isPerChannel()
                && classifier.featureNames().stream().anyMatch(features::has)) {
              throw new IllegalArgumentException(
                  "a classifier of " + kind.label() + "s can take only built-in features");
            }
          });
      return new Detector(this, Objects.requireNonNull(listener, "listener"));
    }
  }
}
