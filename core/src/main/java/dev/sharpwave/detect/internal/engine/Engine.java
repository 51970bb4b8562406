package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.frontend.Blanking;
import dev.sharpwave.detect.internal.frontend.CheckedMontage;
import dev.sharpwave.detect.internal.frontend.HoleBridge;
import dev.sharpwave.detect.internal.frontend.HoleReporter;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.detect.internal.window.WindowStage;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.text.internal.Text;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Takes recorded frames and gaps, bridges short holes, applies the montage, and runs the tiles. */
public final class Engine {
  private static final int DERIVED_SAMPLES = 1 << 17;

  private final Derivation derivation;
  private final HoleBridge bridge;
  private final HoleReporter holes;
  private final @Nullable CheckedMontage montage;
  private final Tiles tiles;
  private final @Nullable RecordedView view;
  private final Blanking blanking;
  private final WindowStage[] windows;
  private final int sliceFrames;
  private final float[] derived;

  /** The frames that the tiles have had or have been told are missing. */
  private long passed;

  /**
   * Missing frames that will be bridged if the signal goes on now, and those of them not yet told.
   */
  private long shortGapFrames;

  private long untoldGapFrames;

  /** The length of the gap that the tiles are paused in. */
  private long gapFrames;

  private long searchedFrames;
  private boolean inSearch;

  /** An engine on the caller's thread, which only searches. */
  public Engine(Plan plan, Listener listener) {
    this(plan, EngineOptions.of(List.of()), listener);
  }

  /** An engine in which nothing is ever blanked. */
  public Engine(Plan plan, EngineOptions options, Listener listener) {
    this(plan, options, new Blanking(plan.derivation().recordedChannels()), listener);
  }

  /** An engine that leaves out what is blanked. */
  public Engine(Plan plan, EngineOptions options, Blanking blanking, Listener listener) {
    this.blanking = blanking;
    windows =
        options.windows().stream()
            .map(request -> new WindowStage(request, plan.channels()))
            .toArray(WindowStage[]::new);
    derivation = plan.derivation();
    int channels = plan.channels().channelCount();
    montage = derivation.montage() == Montage.AS_RECORDED ? null : new CheckedMontage(derivation);

    bridge = new HoleBridge(derivation, new BridgeOutput());

    int safeFrames = (int) (ActiveLaneCounts.SAFE_SECONDS * rateHz());
    sliceFrames =
        derivation.isIdentity() ? safeFrames : Math.min(safeFrames, DERIVED_SAMPLES / channels);
    view = RecordedView.of(plan, options, sliceFrames);
    tiles = new Tiles(plan, montage, view, options, List.of(windows), listener);
    holes = new HoleReporter(rateHz(), tiles::queue);
    derived = new float[derivation.isIdentity() ? 0 : sliceFrames * channels];
  }

  /** Tells the listener what the detectors had to say as they started. */
  public void begin() {
    tiles.deliver();
  }

  /**
   * Before any frame, takes over what an engine that has finished learned of the same electrodes.
   */
  public void continueFrom(Engine earlier) {
    tiles.searches.forEach(search -> earlier.tiles.searches.forEach(search::continueFrom));
  }

  /** Before any frame, learns from an engine that has had the signal up to the first. */
  public void primeFrom(Engine earlier) {
    earlier.handOver();
    for (Search search : tiles.searches) {
      earlier.tiles.searches.forEach(before -> search.primeFrom(before, earlier.position()));
    }
  }

  /** These channels of the montage are not searched from now on, and all others are. */
  public void setBad(BitSet channels) {
    tiles.setBad(channels);
  }

  /** Frames so far, gaps included. */
  public long position() {
    return passed + bridge.waitingFrames() + shortGapFrames;
  }

  /** Whether something threw in the middle of a search, and so left the tiles out of step. */
  public boolean isBroken() {
    return inSearch;
  }

  /** Searches interleaved frames of the recorded channels. */
  public void process(float[] recorded, int firstFrame, int frames) {
    inSearch = true;
    if (frames > 0 && shortGapFrames > 0) {
      int missing = (int) shortGapFrames;
      if (untoldGapFrames > 0) {
        holes.addGap(untoldGapFrames);
      }
      shortGapFrames = 0;
      untoldGapFrames = 0;
      bridge.bridge(missing);
    }
    for (int done = 0; done < frames; ) {
      if (position() >= holes.dueFrame()) {
        holes.endPeriod(position());
      }
      // A period that begins within a slice cannot also end in it.
      int count =
          (int) Math.min(Math.min(frames - done, sliceFrames), holes.dueFrame() - position());
      bridge.process(recorded, firstFrame + done, count);
      done += count;
    }
    inSearch = false;
    tiles.deliver();
  }

  /** Frames are missing here. */
  public void skip(long frames) {
    if (frames == 0) {
      return;
    }
    if (gapFrames == 0 && bridge.canBridge(shortGapFrames + frames)) {
      boolean told = untoldGapFrames == 0 && holes.tellsSingly(position());
      shortGapFrames += frames;
      untoldGapFrames += told ? 0 : frames;
      if (told) {
        reportGap(frames, "so short a gap is bridged");
      }
      return;
    }
    long untold = untoldGapFrames + frames;
    shortGapFrames += frames;
    breakOff();
    tiles.interrupt(passed - gapFrames, seconds(gapFrames));
    boolean relearn = seconds(gapFrames) > LaneHealth.LONG_BREAK_SECONDS;
    reportGap(
        untold,
        "searching resumes "
            + Text.plain(relearn ? LaneHealth.WARM_UP_SECONDS : LaneHealth.SETTLE_SECONDS)
            + " s after them");
  }

  /** The host has frames left out, so they are no gap. A seizure is closed at once. */
  public void skipQuietly(long frames) {
    if (frames > 0) {
      stop(frames, "the search stops there");
      tiles.interrupt(passed - gapFrames, Double.POSITIVE_INFINITY);
    }
  }

  private void stop(long frames, String consequenceOfGap) {
    long untold = untoldGapFrames;
    if (untold > 0) {
      reportGap(untold, consequenceOfGap);
    }
    shortGapFrames += frames;
    breakOff();
  }

  /** Closes the open events and gives the last windows, because no more frames will come. */
  public void end() {
    stop(0, "the search ends there");
    tiles.interrupt(passed - gapFrames, Double.POSITIVE_INFINITY);
    flush();
  }

  /**
   * As {@link #end}, but leaves open what an engine that {@link #continueFrom continues} can
   * follow.
   */
  public void handOver() {
    stop(0, "the search starts anew there");
    tiles.handOver(passed - gapFrames);
    flush();
  }

  private void flush() {
    holes.endPeriod(passed);
    for (WindowStage stage : windows) {
      stage.finish();
    }
    tiles.deliver();
  }

  /** As {@link #end}, and says if the signal was too short. */
  public void finish() {
    end();
    if (seconds(searchedFrames) <= LaneHealth.WARM_UP_SECONDS) {
      tooShort("nothing was searched, because the first 2 s only set the baseline");
    } else {
      tiles.searches.forEach(search -> search.unfinishedWarmUp().ifPresent(this::tooShort));
    }
    tiles.deliver();
  }

  /** Stops the tiles, and makes a real gap of the frames that were to be bridged. */
  private void breakOff() {
    long missing = shortGapFrames;
    shortGapFrames = 0;
    untoldGapFrames = 0;
    if (gapFrames == 0) {
      inSearch = true;
      bridge.interrupt(missing);
      inSearch = false;
      if (montage != null) {
        montage.interrupt();
      }
      tiles.pause(passed);
      tiles.deliver();
    }
    for (WindowStage stage : windows) {
      stage.skip(missing);
    }
    passed += missing;
    gapFrames += missing;
  }

  /** Tells of the frames just before the present position. */
  private void reportGap(long frames, String consequence) {
    long from = position() - frames;
    String message =
        String.format(
            Locale.ROOT,
            "%d frames (%.3f s) are missing from %.3f s on; %s",
            frames,
            seconds(frames),
            seconds(from),
            consequence);
    tiles.queue(Status.of(Status.Kind.GAP, from, rateHz(), message).lasting(frames));
    tiles.deliver();
  }

  private void tooShort(String consequence) {
    String message =
        String.format(
            Locale.ROOT,
            "the signal is too short, at %.3f s: %s",
            seconds(searchedFrames),
            consequence);
    tiles.queue(Status.of(Status.Kind.TOO_SHORT, passed, rateHz(), message));
  }

  private double seconds(long frameCount) {
    return frameCount / rateHz();
  }

  private double rateHz() {
    return derivation.output().sampleRateHz();
  }

  /** Derives the montage from what the bridge passes on, and has it searched. */
  private final class BridgeOutput implements HoleBridge.Output, Blanking.Edges {
    private long arrivedFrame;
    private boolean begun;

    @Override
    public void pass(float[] recorded, int firstFrame, int frames) {
      if (gapFrames > 0) {
        tiles.resume(passed, seconds(gapFrames));
        gapFrames = 0;
      }
      if (!begun) {
        begun = true;
        blanking.repeat(passed, this);
      }
      for (int done = 0; done < frames; ) {
        int most = blanking.advance(passed, Math.min(sliceFrames, frames - done), this);
        int count =
            blanking.isActive()
                ? derive(blanking.apply(recorded, firstFrame + done, most), 0, most)
                : derive(recorded, firstFrame + done, most);
        done += count;
        passed += count;
        searchedFrames += count;
      }
    }

    /** Has up to so many frames searched, and returns how many. */
    private int derive(float[] recorded, int firstFrame, int frames) {
      if (derivation.isIdentity()) {
        search(recorded, firstFrame, frames);
        return frames;
      } else if (montage == null || blanking.isWhole()) {
        // If all contacts are blanked alike, none is to drop out of an average.
        derivation.apply(recorded, firstFrame, frames, derived);
        searchDerived(recorded, firstFrame, frames);
        return frames;
      }
      int count = montage.derive(recorded, firstFrame, frames, derived);
      searchDerived(recorded, firstFrame, count);
      montage.publish();
      return count;
    }

    private void searchDerived(float[] recorded, int firstFrame, int frames) {
      if (view != null) {
        view.search(recorded, firstFrame, frames, passed, arrivedFrame);
      }
      search(derived, 0, frames);
    }

    private void search(float[] samples, int firstFrame, int frames) {
      for (int done = 0, count; done < frames; done += count) {
        count = frames - done;
        for (WindowStage stage : windows) {
          count = Math.min(count, stage.begin());
        }
        tiles.search(samples, firstFrame + done, count, passed + done, arrivedFrame);
        for (WindowStage stage : windows) {
          stage.passed(count);
        }
      }
    }

    @Override
    public void blanked(int recordedChannel, long frame, boolean begins) {
      if (view != null) {
        view.blanked(recordedChannel, frame, begins);
      }
      for (int channel : derivation.channelsOf(recordedChannel)) {
        tiles.blanked(channel, frame, begins);
      }
    }

    @Override
    public void bridged(int recordedChannel, int ahead, int frames, boolean ofGap) {
      arrivedFrame = passed + ahead + frames;
      if (view != null) {
        view.bridged(recordedChannel, passed + ahead, frames);
      }
      for (int channel : derivation.channelsOf(recordedChannel)) {
        tiles.bridged(channel, passed + ahead, frames);
        for (WindowStage stage : windows) {
          stage.bridged(channel, arrivedFrame);
        }
      }
      if (!ofGap) {
        holes.addInvalid(passed + ahead, frames);
      }
    }
  }
}
