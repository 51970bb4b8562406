package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.frontend.CheckedMontage;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.detect.internal.notice.Notice;
import dev.sharpwave.detect.internal.notice.Outgoing;
import dev.sharpwave.signal.Montage;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Splits the channels into blocks, runs them, and hands their notices over in one fixed order. */
public final class Engine {
  /** Wider blocks spend less on starting loops; narrower ones stay in the cache. */
  private static final int MOST_LANES = 256;

  /** Below this many samples, waking a worker takes longer than the work. */
  private static final int FEWEST_SHARED_SAMPLES = 8192;

  private static final int DERIVED_SAMPLES = 1 << 17;

  private final Plan plan;
  private final Listener listener;
  private final @Nullable CheckedMontage montage;
  private final ChannelBlock[] blocks;
  private final int shareCount;
  private final ParallelShares shares;
  private final List<Search> searches;
  private final int sliceFrames;
  private final float[] derived;
  private final Map<EventKind, List<ActiveLaneCounts>> activeLanes = new EnumMap<>(EventKind.class);
  private final List<Outgoing> outgoing = new ArrayList<>();
  private float[] samples = new float[0];
  private int firstFrame;
  private int frames;
  private long position;
  private long gapFrames;
  private long searchedFrames;
  private boolean inSearch;

  /** An engine that uses the caller's thread and {@code threads - 1} of the executor's. */
  public Engine(Plan plan, Executor executor, int threads, Listener listener) {
    this.plan = plan;
    this.listener = listener;
    int channels = plan.channels().channelCount();
    shareCount = Math.min(threads, channels);
    int perShare = (channels - 1) / (shareCount * MOST_LANES) + 1;
    blocks = new ChannelBlock[shareCount * perShare];
    montage =
        plan.derivation().montage() == Montage.AS_RECORDED
            ? null
            : new CheckedMontage(plan.derivation());
    searches =
        plan.detectors().stream().map(detector -> detector.start(plan, outgoing::add)).toList();
    for (int i = 0; i < blocks.length; i++) {
      int first = i * channels / blocks.length;
      blocks[i] =
          new ChannelBlock(
              plan, searches, montage, first, (i + 1) * channels / blocks.length - first);
    }
    shares = new ParallelShares(executor, shareCount, this::processShare);
    for (ChannelBlock block : blocks) {
      for (EventMerger merger : block.mergers()) {
        activeLanes
            .computeIfAbsent(merger.kind(), kind -> new ArrayList<>())
            .add(merger.activeLanes());
      }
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
    return inSearch;
  }

  /** Searches interleaved frames of the recorded channels. */
  public void process(float[] recorded, int firstFrame, int frames) {
    for (int done = 0; done < frames; ) {
      int count = Math.min(sliceFrames, frames - done);
      if (plan.derivation().isIdentity()) {
        search(recorded, firstFrame + done, count);
      } else if (montage == null) {
        plan.derivation().apply(recorded, firstFrame + done, count, derived);
        search(derived, 0, count);
      } else {
        count = montage.derive(recorded, firstFrame + done, count, derived);
        search(derived, 0, count);
        montage.publish();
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
    inSearch = true;
    this.samples = samples;
    this.firstFrame = firstFrame;
    this.frames = frames;
    if (shareCount > 1 && frames * plan.channels().channelCount() >= FEWEST_SHARED_SAMPLES) {
      shares.runAll();
    } else {
      for (int share = 0; share < shareCount; share++) {
        processShare(share);
      }
    }
    position += frames;
    searchedFrames += frames;
    collect();
    inSearch = false;
  }

  /** Frames are missing here. */
  public void skip(long missingFrames) {
    if (missingFrames == 0) {
      return;
    }
    pause();
    if (montage != null) {
      montage.interrupt();
    }
    long from = position;
    position += missingFrames;
    gapFrames += missingFrames;
    interrupt(from, seconds(gapFrames));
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
    interrupt(position, Double.POSITIVE_INFINITY);
    if (seconds(searchedFrames) <= LaneHealth.WARM_UP_SECONDS) {
      tooShort("nothing was searched, because the first 2 s only set the baseline");
    } else {
      searches.forEach(search -> search.unfinishedWarmUp().ifPresent(this::tooShort));
    }
  }

  private void tooShort(String consequence) {
    String message =
        String.format(
            Locale.ROOT,
            "the signal is too short, at %.3f s: %s",
            seconds(searchedFrames),
            consequence);
    listener.onStatus(Status.of(Status.Kind.TOO_SHORT, position, rateHz(), message));
  }

  private void interrupt(long frame, double forSeconds) {
    for (int i = 0; i < searches.size(); i++) {
      searches.get(i).interrupt(Math.max(0, frame - 1), forSeconds);
    }
    deliver();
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
    int first = outgoing.size();
    for (ChannelBlock block : blocks) {
      block.outbox().moveTo(outgoing);
    }
    for (int i = first; i < outgoing.size(); i++) {
      if (outgoing.get(i) instanceof Outgoing.OfEvent found && isWidespread(found)) {
        outgoing.set(i, found.asLikelyArtifact());
      }
    }
    for (int i = 0; i < searches.size(); i++) {
      searches.get(i).afterBlocks();
    }
  }

  private boolean isWidespread(Outgoing.OfEvent found) {
    return found.notice().phase() == Event.Phase.CONFIRMED
        && ActiveLaneCounts.hitMost(
            activeLanes.getOrDefault(found.notice().kind(), List.of()), found.start(), found.end());
  }

  private void deliver() {
    if (outgoing.isEmpty()) {
      return;
    }
    outgoing.sort(Outgoing.ORDER);
    int delivered = 0;
    try {
      while (delivered < outgoing.size()) {
        deliver(outgoing.get(delivered++));
      }
    } finally {
      // If the listener threw, it hears the rest with the next call.
      outgoing.subList(0, delivered).clear();
    }
  }

  private void deliver(Outgoing item) {
    if (item instanceof Outgoing.OfStatus change) {
      listener.onStatus(change.status());
    } else if (item instanceof Outgoing.OfEvent found) {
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
