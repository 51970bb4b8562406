package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.bank.BankDesign;
import dev.sharpwave.detect.internal.frontend.CheckedMontage;
import dev.sharpwave.detect.internal.notice.Outgoing;
import dev.sharpwave.detect.internal.second.Seconds;
import dev.sharpwave.detect.internal.window.WindowStage;
import dev.sharpwave.signal.internal.LocalPairs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Splits the searched channels into tiles, runs them, and hands their notices over in one fixed
 * order.
 */
final class Tiles {

  /** Narrower tiles spend more on starting loops, and on finding their rows in memory. */
  private static final int MOST_LANES = 256;

  /** Below this many samples, waking a worker takes longer than the work. */
  private static final int FEWEST_SHARED_SAMPLES = 8192;

  final List<Search> searches;

  private final Seconds seconds;
  private final @Nullable RecordedView view;
  private final int channels;
  private final Listener listener;
  private final Tile[] tiles;
  private final Tile[] tileOf;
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

  Tiles(
      Plan plan,
      @Nullable CheckedMontage montage,
      @Nullable RecordedView view,
      EngineOptions options,
      List<WindowStage> windows,
      Listener listener) {
    this.listener = listener;
    this.view = view;
    channels = plan.channels().channelCount();
    seconds = new Seconds(plan.channels().labels());
    searches =
        plan.detectors().stream().map(each -> each.start(plan, seconds, outgoing::add)).toList();
    options.readers().forEach(reader -> reader.accept(seconds));
    int lanes = Math.min(MOST_LANES, (channels - 1) / options.threads() + 1);
    tiles = new Tile[(channels - 1) / lanes + 1];
    tileOf = new Tile[channels];
    shareCount = Math.min(options.threads(), tiles.length);
    Map<EventKind, List<ActiveLaneCounts>> active = new EnumMap<>(EventKind.class);
    for (EventDetector detector : plan.detectors()) {
      active.put(
          detector.kind(), Stream.generate(ActiveLaneCounts::new).limit(shareCount).toList());
    }
    var design = new BankDesign(plan.channels().sampleRateHz(), plan.mains());
    for (int i = 0; i < tiles.length; i++) {
      int first = i * lanes;
      int count = Math.min(lanes, channels - first);
      int share = shareOf(i);
      var tile =
          new TileContext(
              plan,
              design,
              montage,
              kind -> Objects.requireNonNull(active.get(kind)).get(share),
              first,
              count);
      List<Scanner> scanners = new ArrayList<>();
      searches.forEach(search -> scanners.addAll(search.scanners(tile)));
      seconds
          .writer(tile.bank(), tile.health(), tile.outbox())
          .ifPresent(writer -> scanners.add(writer::accept));
      tiles[i] =
          new Tile(
              tile,
              scanners,
              windows.stream().map(stage -> stage.tile(tile.bank(), first, count)).toList());
      Arrays.fill(tileOf, first, first + count, tiles[i]);
    }
    var inside = new BitSet();
    for (LocalPairs.Pair pair : LocalPairs.of(plan.channels().labels())) {
      if (pair.place() == LocalPairs.Place.INSIDE) {
        inside.set(pair.plus());
        inside.set(pair.minus() == LocalPairs.NONE ? pair.plus() : pair.minus());
      }
    }
    for (int i = 0; i < plan.detectors().size(); i++) {
      EventKind kind = plan.detectors().get(i).kind();
      DischargeReview review = searches.get(i).review().orElse(null);
      discharges.put(
          kind, new Discharges(review, Objects.requireNonNull(active.get(kind)), inside, searches));
    }
    shares = new ParallelShares(options.executor(), shareCount, this::processShare);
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
    tileOf[channel].bridged(channel, firstFrame, frames);
  }

  /** Says that a blank on one of a channel's contacts begins or ends at a frame. */
  void blanked(int channel, long frame, boolean begins) {
    tileOf[channel].blanked(channel, frame, begins);
  }

  void setBad(BitSet bad) {
    for (Tile tile : tiles) {
      tile.setBad(bad);
    }
  }

  /** The signal stops before {@code position}, and open events are closed. */
  void pause(long position) {
    if (view != null) {
      view.tiles.pause(position);
    }
    // Under overload gaps come thick and fast, and must not each cost a flush.
    boolean flush = false;
    for (Tile tile : tiles) {
      flush |= tile.searching();
    }
    for (Tile tile : tiles) {
      tile.pause(position, flush);
    }
    collect();
  }

  /** The signal has been missing from {@code position} on for some seconds, or for good. */
  void interrupt(long position, double gapSeconds) {
    for (int i = 0; i < searches.size(); i++) {
      searches.get(i).interrupt(Math.max(0, position - 1), gapSeconds);
    }
    deliver();
  }

  /** Other tiles will search the signal from {@code position} on. */
  void handOver(long position) {
    searches.forEach(search -> search.handOver(Math.max(0, position - 1)));
    deliver();
  }

  /** The signal goes on at {@code position}. */
  void resume(long position, double gapSeconds) {
    if (view != null) {
      view.tiles.resume(position, gapSeconds);
    }
    for (Tile tile : tiles) {
      tile.resume(position, gapSeconds);
    }
  }

  /** Queues a status of the whole signal, after all that has been found so far. */
  void queue(Status status) {
    outgoing.add(
        new Outgoing.OfStatus(tiles[0].outbox().analysisSample(), Integer.MAX_VALUE, status));
  }

  private int shareOf(int tile) {
    return tile * shareCount / tiles.length;
  }

  private void processShare(int share) {
    for (int i = 0; i < tiles.length; i++) {
      if (shareOf(i) == share) {
        tiles[i].process(samples, firstFrame, frames, position, arrivedFrame);
      }
    }
  }

  private void collect() {
    int first = outgoing.size();
    for (Tile tile : tiles) {
      tile.outbox().moveTo(outgoing);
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
    if (view != null) {
      view.addMissed(
          outgoing, first, tiles[0].outbox().analysisSample(), tiles[0].outbox().newestFrame());
    }
    seconds.catchUp();
    for (int i = 0; i < searches.size(); i++) {
      searches.get(i).afterTiles();
    }
  }

  private Discharges dischargesOf(EventKind kind) {
    return Objects.requireNonNull(discharges.get(kind));
  }

  /** Hands over all that is queued, in place of telling the listener. */
  void moveTo(List<Outgoing> all) {
    for (int i = 0; i < outgoing.size(); i++) {
      all.add(outgoing.get(i));
    }
    outgoing.clear();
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
