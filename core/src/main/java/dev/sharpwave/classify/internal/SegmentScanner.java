package dev.sharpwave.classify.internal;

import dev.sharpwave.classify.Classification;
import dev.sharpwave.classify.ClassifiedSegment;
import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.io.internal.Excerpts;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.signal.internal.FrameHistory;
import dev.sharpwave.text.internal.ErrorText;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Cuts segments out of one running signal and classifies each when it is whole. Files and live
 * pipelines both run it. Every segment gets an answer or a reason, whatever befalls the others.
 *
 * <p>One thread adds the frames. One thread, which may be another, does all the rest.
 *
 * <p>What is left at the end of a signal is classified if it is half a segment long, and otherwise
 * gets a reason. A remainder under a twentieth of a segment, or one after overlapping segments,
 * gets neither.
 */
public final class SegmentScanner implements Listener {
  /** How far the classifier may lag before the signal is overwritten. */
  private static final double SLACK_SECONDS = 10;

  /** Stored segments differ a little in length, and the odd frames deserve no row. */
  private static final double LEAST_TAIL_SHARE = 0.05;

  private static final int SLICE_FRAMES = 64;
  private static final long NEVER = Long.MAX_VALUE;

  /**
   * What to classify, and whom to tell.
   *
   * @param stepSeconds how often every channel is classified; if empty, each HFO is
   */
  public record Job(
      SegmentClassifier classifier,
      OptionalDouble stepSeconds,
      Consumer<? super ClassifiedSegment> results) {
    public Job {
      double seconds = classifier.segmentSeconds();
      if (!(seconds > 0)) {
        throw new IllegalArgumentException(
            "the classifier's segmentSeconds is " + seconds + "; it must be above 0");
      }
    }
  }

  /** What a live pipeline needs to know and to say. */
  public interface Host {
    /** A segment was overwritten before its turn came. */
    default void onOverrun() {}

    /** Whether the rest is no longer wanted. */
    default boolean isCancelled() {
      return false;
    }
  }

  private final Job job;
  private final Host host;
  private final Derivation derivation;
  private final List<String> labels;
  private final double rateHz;
  private final int segmentFrames;
  private final FrameHistory history;
  private final float[] derived;
  private final PriorityQueue<Event> waiting =
      new PriorityQueue<>(
          Comparator.comparingLong(SegmentScanner::middleOf).thenComparingLong(Event::id));
  private final FaultHistory badSpells = new FaultHistory();
  private final long startFrame;
  private long steps;
  private @Nullable RuntimeException failure;
  private volatile long wantedFrame;
  private volatile long unbrokenSince;

  /**
   * Prepares for a signal whose time starts at {@code startFrame}.
   *
   * @throws IllegalArgumentException if a segment of every channel would not fit in memory
   */
  public SegmentScanner(Job job, Host host, Derivation derivation, long startFrame) {
    this.job = job;
    this.host = host;
    this.derivation = derivation;
    this.startFrame = startFrame;
    SignalSpec signal = derivation.output();
    labels = signal.labels();
    rateHz = signal.sampleRateHz();
    double seconds = job.classifier().segmentSeconds();
    double keptFrames = Math.ceil((seconds + SLACK_SECONDS) * rateHz);
    if (!FrameHistory.fits(signal, keptFrames)) {
      throw new IllegalArgumentException(
          "segments of %s s of %s cannot be held in the memory that Java has been given"
              .formatted(seconds, signal));
    }
    segmentFrames = (int) Math.max(1, Math.round(seconds * rateHz));
    history = new FrameHistory(signal, (int) keptFrames);
    derived = new float[SLICE_FRAMES * labels.size()];
    wantedFrame = nextWanted();
  }

  /** Keeps recorded frames. Does not allocate. */
  public void add(long position, float[] samples, int firstFrame, int frames) {
    if (position > history.end()) {
      unbrokenSince = position;
    }
    for (int done = 0; done < frames; done += SLICE_FRAMES) {
      int count = Math.min(SLICE_FRAMES, frames - done);
      derivation.apply(samples, firstFrame + done, count, derived);
      history.add(position + done, derived, 0, count);
    }
  }

  /** The signal time at which {@link #catchUp} next has work. Any thread may ask. */
  public long wantedFrame() {
    return wantedFrame;
  }

  @Override
  public void onEvent(Event event) {
    if (job.stepSeconds().isEmpty() && event.kind() == EventKind.HFO) {
      waiting.add(event);
      catchUp(event.noticeFrame() + 1);
    }
  }

  @Override
  public void onStatus(Status status) {
    badSpells.follow(status);
  }

  /**
   * Classifies the segments that end by this frame, up to which it must have heard every status.
   * Then it throws whatever the classifier or the consumer first threw.
   */
  public void catchUp(long searchedTo) {
    classifyUpTo(searchedTo);
    rethrow();
  }

  /** The same for all that is left, including what waits for frames that will not come. */
  public void finish() {
    long end = history.end();
    classifyUpTo(end);
    while (!waiting.isEmpty()) {
      classify(waiting.remove());
    }
    if (job.stepSeconds().isPresent()) {
      long tail = end - stepStart();
      boolean overlapping = stepFrames() < segmentFrames - 1;
      if (steps == 0 ? tail > 0 : !overlapping && tail > LEAST_TAIL_SHARE * segmentFrames) {
        classifyAll(stepStart(), (int) tail);
      }
    }
    rethrow();
  }

  private void classifyUpTo(long frame) {
    for (wantedFrame = nextWanted();
        wantedFrame <= frame && !host.isCancelled();
        wantedFrame = nextWanted()) {
      if (waiting.isEmpty()) {
        classifyAll(stepStart(), segmentFrames);
        steps++;
      } else {
        classify(waiting.remove());
      }
    }
  }

  private void rethrow() {
    RuntimeException first = failure;
    failure = null;
    if (first != null) {
      throw first;
    }
  }

  private long nextWanted() {
    if (job.stepSeconds().isPresent()) {
      return stepStart() + segmentFrames;
    }
    return waiting.isEmpty() ? NEVER : firstFrameOf(waiting.element()) + segmentFrames;
  }

  private double stepFrames() {
    return Math.max(1, job.stepSeconds().orElseThrow() * rateHz);
  }

  private long stepStart() {
    return startFrame + Math.round((double) steps * stepFrames());
  }

  private static long middleOf(Event event) {
    return event.onsetFrame() + event.durationFrames() / 2;
  }

  private long firstFrameOf(Event event) {
    return middleOf(event) - segmentFrames / 2;
  }

  private void classify(Event event) {
    classify(event.channel(), event.channelIndex(), firstFrameOf(event), segmentFrames, event);
  }

  private void classifyAll(long first, int frames) {
    for (int channel = 0; channel < labels.size(); channel++) {
      classify(labels.get(channel), channel, first, frames, null);
    }
  }

  private void classify(String label, int channel, long first, int frames, @Nullable Event event) {
    if (host.isCancelled()) {
      return;
    }
    Classification answer = null;
    String problem = null;
    try {
      float[] microvolts = cut(label, channel, first, frames);
      answer =
          Objects.requireNonNull(job.classifier().classify(microvolts, rateHz), "it returned null");
    } catch (IllegalArgumentException e) {
      problem = String.valueOf(e.getMessage());
    } catch (RuntimeException e) {
      problem = "the classifier failed: " + ErrorText.describe(e);
      failure = Objects.requireNonNullElse(failure, e);
    }
    try {
      job.results()
          .accept(
              new SegmentResult(
                  label,
                  first / rateHz,
                  frames / rateHz,
                  Optional.ofNullable(event),
                  Optional.ofNullable(answer),
                  Optional.ofNullable(problem)));
    } catch (RuntimeException e) {
      failure = Objects.requireNonNullElse(failure, e);
    }
  }

  private float[] cut(String label, int channel, long first, int frames) {
    require(channel < labels.size() && labels.get(channel).equals(label), "the channels changed");
    require(
        2 * frames >= segmentFrames, "the signal left is shorter than half of the model's segment");
    require(first >= startFrame, "the segment begins before the signal");
    require(first + frames <= history.end(), "the signal ended within the segment");
    require(!badSpells.touch(label, first, first + frames), "the channel was flagged as bad");
    float[] microvolts = history.copyChannel(channel, first, frames);
    if (first < history.start() && first >= unbrokenSince) {
      host.onOverrun();
      throw new IllegalArgumentException("the classifier fell behind the signal");
    }
    require(Excerpts.isWhole(microvolts), "the segment has a gap or an invalid sample");
    return microvolts;
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }
}
