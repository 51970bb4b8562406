package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.frontend.CheckedMontage;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.detect.internal.notice.Notice;
import dev.sharpwave.detect.internal.notice.Outgoing;
import dev.sharpwave.detect.internal.seizure.Epochs;
import dev.sharpwave.detect.internal.seizure.SeizureTracker;
import dev.sharpwave.signal.Montage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Splits the channels into blocks, runs them, and hands their reports over in one fixed order. */
public final class Engine {
  /** Wider blocks spend less on starting loops; narrower ones stay in the cache. */
  private static final int MOST_LANES = 256;

  /** Below this many samples, waking a worker takes longer than the work. */
  private static final int FEWEST_SHARED_SAMPLES = 8192;

  private static final int DERIVED_SAMPLES = 1 << 17;

  private final Plan plan;
  private final Listener listener;
  private final @Nullable CheckedMontage contacts;
  private final ChannelBlock[] blocks;
  private final int shareCount;
  private final ParallelShares crew;
  private final @Nullable SeizureTracker seizures;
  private final int sliceFrames;
  private final float[] derived;
  private final Map<EventKind, List<ActiveLaneCounts>> spreads = new EnumMap<>(EventKind.class);
  private final List<Outgoing> reports = new ArrayList<>();
  private float[] samples = new float[0];
  private int firstFrame;
  private int frames;
  private long position;
  private long gapFrames;
  private long searchedFrames;
  private boolean midway;

  /** An engine that uses the caller's thread and {@code threads - 1} of the executor's. */
  public Engine(Plan plan, Executor executor, int threads, Listener listener) {
    this.plan = plan;
    this.listener = listener;
    int channels = plan.channels().channelCount();
    shareCount = Math.min(threads, channels);
    int perShare = (channels - 1) / (shareCount * MOST_LANES) + 1;
    blocks = new ChannelBlock[shareCount * perShare];
    contacts =
        plan.derivation().montage() == Montage.AS_RECORDED
            ? null
            : new CheckedMontage(plan.derivation());
    Epochs epochs = plan.kinds().contains(EventKind.SEIZURE) ? new Epochs(channels) : null;
    seizures = epochs == null ? null : new SeizureTracker(plan, epochs, reports);
    for (int i = 0; i < blocks.length; i++) {
      int first = i * channels / blocks.length;
      blocks[i] =
          new ChannelBlock(
              plan, epochs, contacts, first, (i + 1) * channels / blocks.length - first);
    }
    crew = new ParallelShares(executor, shareCount, this::processShare);
    for (EventKind kind : List.of(EventKind.SPIKE, EventKind.HFO)) {
      spreads.put(kind, Arrays.stream(blocks).map(block -> block.spread(kind)).toList());
    }
    int safeFrames = (int) (ActiveLaneCounts.SAFE_SECONDS * plan.channels().sampleRateHz());
    boolean direct = plan.derivation().isIdentity();
    sliceFrames = direct ? safeFrames : Math.min(safeFrames, DERIVED_SAMPLES / channels);
    derived = new float[direct ? 0 : sliceFrames * channels];
  }

  /** Frames so far, gaps included. */
  public long position() {
    return position;
  }

  /** Whether something threw in the middle of a search, and so left the blocks out of step. */
  public boolean isBroken() {
    return midway;
  }

  /** Searches interleaved frames of the recorded channels. */
  public void process(float[] recorded, int firstFrame, int frames) {
    for (int done = 0; done < frames; ) {
      int count = Math.min(sliceFrames, frames - done);
      if (plan.derivation().isIdentity()) {
        search(recorded, firstFrame + done, count);
      } else if (contacts == null) {
        plan.derivation().apply(recorded, firstFrame + done, count, derived);
        search(derived, 0, count);
      } else {
        count = contacts.derive(recorded, firstFrame + done, count, derived);
        search(derived, 0, count);
        contacts.publish();
      }
      done += count;
    }
    deliver();
  }

  private void search(float[] samples, int firstFrame, int frames) {
    if (gapFrames > 0) {
      for (ChannelBlock block : blocks) {
        block.resume(position, seconds(gapFrames));
      }
      gapFrames = 0;
    }
    midway = true;
    this.samples = samples;
    this.firstFrame = firstFrame;
    this.frames = frames;
    if (shareCount > 1 && frames * plan.channels().channelCount() >= FEWEST_SHARED_SAMPLES) {
      crew.runAll();
    } else {
      for (int share = 0; share < shareCount; share++) {
        processShare(share);
      }
    }
    position += frames;
    searchedFrames += frames;
    collect();
    midway = false;
  }

  /** Frames are missing here. */
  public void skip(long missingFrames) {
    if (missingFrames == 0) {
      return;
    }
    pause();
    if (contacts != null) {
      contacts.interrupt();
    }
    long from = position;
    position += missingFrames;
    gapFrames += missingFrames;
    interruptSeizure(from, seconds(gapFrames));
    boolean relearn = seconds(gapFrames) > LaneHealth.LONG_BREAK_SECONDS;
    String message =
        String.format(
            Locale.ROOT,
            "%d frames (%.3f s) are missing from %.3f s on; searching resumes %.1f s after them",
            missingFrames,
            seconds(missingFrames),
            seconds(from),
            relearn ? LaneHealth.WARM_UP_SECONDS : LaneHealth.SETTLE_SECONDS);
    listener.onStatus(Status.of(Status.Kind.GAP, from, rateHz(), message).lasting(missingFrames));
  }

  /** The signal has ended. */
  public void finish() {
    pause();
    interruptSeizure(position, Double.POSITIVE_INFINITY);
    if (seconds(searchedFrames) <= LaneHealth.WARM_UP_SECONDS) {
      tooShort("nothing was searched", "the first 2 s only set the baseline");
    } else if (seizures != null && !seizures.hasJudged()) {
      tooShort(
          "seizures were not searched for",
          "it takes 12 s of sound signal to learn their background");
    }
  }

  private void tooShort(String what, String why) {
    String message =
        String.format(
            Locale.ROOT,
            "%s: the signal is too short, at %.3f s, and %s",
            what,
            seconds(searchedFrames),
            why);
    listener.onStatus(Status.of(Status.Kind.TOO_SHORT, position, rateHz(), message));
  }

  private void interruptSeizure(long frame, double forSeconds) {
    if (seizures != null) {
      seizures.interrupt(Math.max(0, frame - 1), forSeconds);
      deliver();
    }
  }

  private void pause() {
    if (gapFrames > 0) {
      return;
    }
    // Under overload gaps come thick and fast, and must not each cost a flush.
    boolean flush = false;
    for (ChannelBlock block : blocks) {
      flush |= block.searching();
    }
    for (ChannelBlock block : blocks) {
      block.pause(position, flush);
    }
    collect();
    deliver();
  }

  private void processShare(int share) {
    int perShare = blocks.length / shareCount;
    for (int i = share * perShare; i < (share + 1) * perShare; i++) {
      blocks[i].process(samples, firstFrame, frames, position);
    }
  }

  private void collect() {
    int first = reports.size();
    for (ChannelBlock block : blocks) {
      block.outbox().moveTo(reports);
    }
    for (int i = first; i < reports.size(); i++) {
      if (reports.get(i) instanceof Outgoing.OfEvent found && isWidespread(found)) {
        reports.set(i, found.asLikelyArtifact());
      }
    }
    if (seizures != null) {
      seizures.catchUp();
    }
  }

  private boolean isWidespread(Outgoing.OfEvent found) {
    return found.notice().phase() == Event.Phase.CONFIRMED
        && ActiveLaneCounts.hitMost(
            spreads.getOrDefault(found.notice().kind(), List.of()), found.start(), found.end());
  }

  private void deliver() {
    if (reports.isEmpty()) {
      return;
    }
    reports.sort(Outgoing.ORDER);
    int delivered = 0;
    try {
      while (delivered < reports.size()) {
        deliver(reports.get(delivered++));
      }
    } finally {
      // If the listener threw, it hears the rest with the next call.
      reports.subList(0, delivered).clear();
    }
  }

  private void deliver(Outgoing report) {
    if (report instanceof Outgoing.OfStatus change) {
      listener.onStatus(change.status());
    } else if (report instanceof Outgoing.OfEvent found) {
      Notice notice = found.notice();
      switch (notice.phase()) {
        case PROVISIONAL -> listener.onProvisional(notice);
        case CONFIRMED -> listener.onEvent(notice);
        case WITHDRAWN -> listener.onWithdrawn(notice);
      }
    }
  }

  private double seconds(long frameCount) {
    return frameCount / rateHz();
  }

  private double rateHz() {
    return plan.channels().sampleRateHz();
  }
}
