package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.frontend.CheckedMontage;
import dev.sharpwave.detect.internal.notice.Outgoing;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Splits the searched channels into blocks, runs them, and hands their notices over in one fixed
 * order.
 */
final class Blocks {
  /** Wider blocks spend less on starting loops; narrower ones stay in the cache. */
  private static final int MOST_LANES = 256;

  /** Below this many samples, waking a worker takes longer than the work. */
  private static final int FEWEST_SHARED_SAMPLES = 8192;

  final List<Search> searches;

  private final int channels;
  private final Listener listener;
  private final ChannelBlock[] blocks;
  private final int shareCount;
  private final ParallelShares shares;
  private final Map<EventKind, Discharges> discharges = new EnumMap<>(EventKind.class);
  private final List<Outgoing> outgoing = new ArrayList<>();

  // The slice that the shares are searching.
  private float[] samples = new float[0];
  private int firstFrame;
  private int frames;
  private long position;
  private long arrivedFrame;

  Blocks(
      Plan plan,
      @Nullable CheckedMontage montage,
      Executor executor,
      int threads,
      Listener listener) {
    this.listener = listener;
    channels = plan.channels().channelCount();
    shareCount = Math.min(threads, channels);
    blocks = new ChannelBlock[shareCount * ((channels - 1) / (shareCount * MOST_LANES) + 1)];
    searches =
        plan.detectors().stream().map(detector -> detector.start(plan, outgoing::add)).toList();
    for (int i = 0; i < blocks.length; i++) {
      int first = i * channels / blocks.length;
      blocks[i] =
          new ChannelBlock(
              plan, searches, montage, first, (i + 1) * channels / blocks.length - first);
    }
    for (int i = 0; i < searches.size(); i++) {
      discharges.put(
          plan.detectors().get(i).kind(), new Discharges(searches.get(i).review().orElse(null)));
    }
    for (ChannelBlock block : blocks) {
      for (EventMerger merger : block.mergers()) {
        dischargesOf(merger.kind()).activeLanes.add(merger.activeLanes());
      }
    }
    shares = new ParallelShares(executor, shareCount, this::processShare);
  }

  /**
   * Searches a slice of interleaved frames, the first of which is at {@code position}.
   *
   * @param arrivedFrame the newest frame that they had to wait for, if that is later than they are
   */
  void search(float[] samples, int firstFrame, int frames, long position, long arrivedFrame) {
    this.samples = samples;
    this.firstFrame = firstFrame;
    this.frames = frames;
    this.position = position;
    this.arrivedFrame = arrivedFrame;
    if (shareCount > 1 && frames * channels >= FEWEST_SHARED_SAMPLES) {
      shares.runAll();
    } else {
      for (int share = 0; share < shareCount; share++) {
        processShare(share);
      }
    }
    collect();
  }

  /** Says that some frames of a channel, which are still to be searched, are a bridge. */
  void bridged(int channel, long firstFrame, int frames) {
    for (ChannelBlock block : blocks) {
      block.bridged(channel, firstFrame, frames);
    }
  }

  /** Says that a blank on one of a channel's contacts begins or ends at a frame. */
  void blanked(int channel, long frame, boolean begins) {
    for (ChannelBlock block : blocks) {
      block.blanked(channel, frame, begins);
    }
  }

  void setBad(BitSet bad) {
    for (ChannelBlock block : blocks) {
      block.setBad(bad);
    }
  }

  /** The signal stops before {@code position}, and open events are closed. */
  void pause(long position) {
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

  /** The signal has been missing from {@code position} on for some seconds, or for good. */
  void interrupt(long position, double seconds) {
    for (int i = 0; i < searches.size(); i++) {
      searches.get(i).interrupt(Math.max(0, position - 1), seconds);
    }
    deliver();
  }

  /** The signal goes on at {@code position}. */
  void resume(long position, double gapSeconds) {
    for (ChannelBlock block : blocks) {
      block.resume(position, gapSeconds);
    }
  }

  /** Queues a status of the whole signal, after all that has been found so far. */
  void queue(Status status) {
    outgoing.add(
        new Outgoing.OfStatus(blocks[0].outbox().analysisSample(), Integer.MAX_VALUE, status));
  }

  private void processShare(int share) {
    int perShare = blocks.length / shareCount;
    for (int i = share * perShare; i < (share + 1) * perShare; i++) {
      blocks[i].process(samples, firstFrame, frames, position, arrivedFrame);
    }
  }

  private void collect() {
    int first = outgoing.size();
    for (ChannelBlock block : blocks) {
      block.outbox().moveTo(outgoing);
    }
    if (outgoing.size() > first + 1) {
      outgoing.subList(first, outgoing.size()).sort(Outgoing.ORDER);
    }
    for (int i = first; i < outgoing.size(); i++) {
      if (outgoing.get(i) instanceof Outgoing.OfPeak found) {
        dischargesOf(found.kind()).add(found);
      } else if (outgoing.get(i) instanceof Outgoing.OfEvent found
          && found.notice().phase() != Event.Phase.PROVISIONAL) {
        outgoing.set(i, dischargesOf(found.notice().kind()).close(found));
      }
    }
    for (int i = 0; i < searches.size(); i++) {
      searches.get(i).afterBlocks();
    }
  }

  private Discharges dischargesOf(EventKind kind) {
    return Objects.requireNonNull(discharges.get(kind));
  }

  /** Tells the listener all that is queued. */
  void deliver() {
    if (outgoing.isEmpty()) {
      return;
    }
    outgoing.sort(Outgoing.ORDER);
    int delivered = 0;
    try {
      while (delivered < outgoing.size()) {
        outgoing.get(delivered++).tell(listener);
      }
    } finally {
      // If the listener threw, it hears the rest with the next call.
      outgoing.subList(0, delivered).clear();
    }
  }
}
