package dev.sharpwave.classify.internal;

import dev.sharpwave.classify.Classification;
import dev.sharpwave.classify.ClassifiedSegment;
import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.signal.internal.FrameHistory;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Cuts segments out of one running signal and classifies each when it is whole. Files and live
 * pipelines both run it.
 *
 * <p>One thread adds the frames. One thread, which may be another, does all the rest.
 */
public final class SegmentScanner implements Listener {
  /** How far the classifier may lag before the signal is overwritten. */
  private static final double SLACK_SECONDS = 10;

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
      Consumer<? super ClassifiedSegment> results) {}

  private final Job job;
  private final Derivation derivation;
  private final List<String> labels;
  private final double rateHz;
  private final int segmentFrames;
  private final FrameHistory history;
  private final float[] derived;
  private final PriorityQueue<Event> waiting =
      new PriorityQueue<>(
          Comparator.comparingLong(SegmentScanner::middleOf).thenComparingLong(Event::id));
  private final BadSpells badSpells = new BadSpells();
  private final long startFrame;
  private long steps;
  private volatile long wantedFrame;

  /**
   * Prepares for a signal whose time starts at {@code startFrame}.
   *
   * @throws IllegalArgumentException if a segment of every channel would not fit in memory
   */
  public SegmentScanner(Job job, Derivation derivation, long startFrame) {
    this.job = job;
    this.derivation = derivation;
    this.startFrame = startFrame;
    SignalSpec signal = derivation.output();
    labels = signal.labels();
    rateHz = signal.sampleRateHz();
    double seconds = job.classifier().segmentSeconds();
    double keptFrames = Math.ceil((seconds + SLACK_SECONDS) * rateHz);
    if (!(seconds > 0) || !FrameHistory.fits(signal, keptFrames)) {
      throw new IllegalArgumentException(
          "segments of %s s of %s cannot be held in the memory that Java has been given"
              .formatted(seconds, signal));
    }
    segmentFrames = (int) Math.max(1, Math.round(seconds * rateHz));
    history = new FrameHistory(signal, (int) keptFrames);
    derived = new float[SLICE_FRAMES * labels.size()];
    wantedFrame = nextWanted();
  }

  /** Keeps recorded frames, and says whether {@link #catchUp} now has work. Does not allocate. */
  public boolean add(long position, float[] samples, int firstFrame, int frames) {
    for (int done = 0; done < frames; done += SLICE_FRAMES) {
      int count = Math.min(SLICE_FRAMES, frames - done);
      derivation.apply(samples, firstFrame + done, count, derived);
      history.add(position + done, derived, 0, count);
    }
    return position + frames >= wantedFrame;
  }

  @Override
  public void onEvent(Event event) {
    if (job.stepSeconds().isEmpty() && event.kind() == EventKind.HFO) {
      waiting.add(event);
      catchUp();
    }
  }

  @Override
  public void onStatus(Status status) {
    badSpells.follow(status);
  }

  /** Classifies every segment that is whole. */
  public void catchUp() {
    // Published before the history is looked at, so that frames added meanwhile ask again.
    for (wantedFrame = nextWanted(); wantedFrame <= history.end(); wantedFrame = nextWanted()) {
      if (waiting.isEmpty()) {
        long first = stepStart();
        steps++;
        classifyAll(first, segmentFrames);
      } else {
        classify(waiting.remove());
      }
    }
  }

  /** Deals with what waits for frames that will not come. */
  public void finish() {
    catchUp();
    while (!waiting.isEmpty()) {
      classify(waiting.remove());
    }
    // Stored segments differ a little in length, and each should still get its answer.
    long frames = history.end() - startFrame;
    if (job.stepSeconds().isPresent() && steps == 0 && frames > 0) {
      classifyAll(startFrame, (int) frames);
    }
  }

  private long nextWanted() {
    if (job.stepSeconds().isPresent()) {
      return stepStart() + segmentFrames;
    }
    return waiting.isEmpty() ? NEVER : firstFrameOf(waiting.element()) + segmentFrames;
  }

  private long stepStart() {
    return startFrame
        + Math.round((double) steps * Math.max(1, job.stepSeconds().orElseThrow() * rateHz));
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
    Classification answer = null;
    String problem = null;
    try {
      answer = job.classifier().classify(cut(label, channel, first, frames), rateHz);
    } catch (IllegalArgumentException e) {
      problem = String.valueOf(e.getMessage());
    }
    job.results()
        .accept(
            new Verdict(
                label,
                first / rateHz,
                frames / rateHz,
                Optional.ofNullable(event),
                Optional.ofNullable(answer),
                Optional.ofNullable(problem)));
  }

  private float[] cut(String label, int channel, long first, int frames) {
    require(channel < labels.size() && labels.get(channel).equals(label), "the channels changed");
    require(2 * frames >= segmentFrames, "the signal is shorter than half of the model's segment");
    require(first + frames <= history.end(), "the signal ended within the segment");
    require(!badSpells.touch(label, first, first + frames), "the channel was flagged as bad");
    float[] microvolts = history.copyChannel(channel, first, frames);
    require(first >= startFrame, "the segment begins before the signal");
    require(
        first >= history.start(), "the segment was lost to a gap, or the classifier fell behind");
    for (float sample : microvolts) {
      require(!Float.isNaN(sample), "the segment has a gap or an invalid sample");
    }
    return microvolts;
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }
}
