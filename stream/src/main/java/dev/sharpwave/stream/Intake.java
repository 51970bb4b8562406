package dev.sharpwave.stream;

import com.lmax.disruptor.dsl.ProducerType;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.stream.internal.Doorbell;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Carries frames from the acquisition thread to the detection thread.
 *
 * <p>The ring's slots point into one circular array of samples, so that the buffer holds the same
 * length of signal, in the same memory, whatever the size of the host's chunks. Frames whose
 * timestamps are in doubt wait in that array, with no slot, until the {@link StampWatch} knows
 * whether a gap comes before them.
 */
final class Intake {
  /** A run of frames in {@link #samples} and {@link #timestamps}, and the gap before it. */
  static final class Chunk {
    long gapFrames;
    double clockJumpSeconds;
    int firstFrame;
    int frames;
    long offeredAtNanos;
  }

  private static final int MAX_SLOTS = 32_768;
  // A long offer is cut up so that room comes back, and a close is noticed, while it is searched.
  private static final int MIN_CHUNKS_PER_BUFFER = 8;

  // The pieces of a full buffer, its wrap, and a cut where frames are held back.
  private static final int MOST_SLOTS_AT_ONCE = MIN_CHUNKS_PER_BUFFER + 3;
  private static final long IDLE = Long.MIN_VALUE;

  // Bits of the gate. Whoever sees it closed with no writer inside finishes the ring, so a close
  // never waits for a writer and never loses a chunk that was accepted.
  private static final int WRITING = 1;
  private static final int CLOSED = 2;

  final float[] samples;
  final double[] timestamps;

  private final int channels;
  private final int capacityFrames;
  private final int maxChunkFrames;
  private final int resumeFrames;
  private final Ring<Chunk> ring;
  private final double rateHz;
  private final AtomicInteger gate = new AtomicInteger();
  private final Doorbell roomMade = new Doorbell();
  private volatile OfferResult closedResult = OfferResult.CLOSED;

  // Written only by the thread inside the gate.
  private boolean overflowed;
  private long pendingGapFrames;
  private double pendingJumpSeconds;
  private long offeredAtNanos;
  private volatile long publishedFrames;
  private volatile long acceptedFrames;
  private volatile long refusedFrames;
  private volatile long position;
  private volatile int lastOfferFrames;
  private volatile StampWatch stampWatch;

  // Written only by the reader.
  private volatile long searchedFrames;
  private volatile long inHandSinceNanos = IDLE;

  Intake(SignalSpec signal, int capacityFrames, WaitMode waitMode) {
    channels = signal.channelCount();
    this.capacityFrames = capacityFrames;
    maxChunkFrames = (capacityFrames + MIN_CHUNKS_PER_BUFFER - 1) / MIN_CHUNKS_PER_BUFFER;
    resumeFrames = capacityFrames / 3;
    samples = new float[capacityFrames * channels];
    timestamps = new double[capacityFrames];
    int slots = Math.min(capacityFrames + 2, MAX_SLOTS);
    ring = new Ring<>(ProducerType.SINGLE, slots, waitMode, Chunk::new);
    rateHz = signal.sampleRateHz();
    stampWatch = new StampWatch(timestamps, rateHz, this::broken);
  }

  OfferResult offer(float[] source, double @Nullable [] stamps, int frames) {
    check(source, stamps, frames);
    if (!enter()) {
      return closedResult;
    }
    try {
      if (frames == 0) {
        return OfferResult.ACCEPTED;
      }
      lastOfferFrames = frames;
      // The detector must settle after each gap, so chunks taken one in two would never be
      // searched.
      if (!hasRoom(overflowed ? Math.max(frames, resumeFrames) : frames)) {
        overflowed |= frames <= capacityFrames;
        refuse(frames);
        return frames > capacityFrames ? OfferResult.TOO_LARGE : OfferResult.FULL;
      }
      overflowed = false;
      write(source, stamps, 0, frames);
      return OfferResult.ACCEPTED;
    } finally {
      leave();
    }
  }

  OfferResult put(float[] source, double @Nullable [] stamps, int frames, Brake brake)
      throws InterruptedException {
    check(source, stamps, frames);
    if (!enter()) {
      return closedResult;
    }
    int done = 0;
    try {
      while (done < frames) {
        int piece = Math.min(frames - done, Math.min(maxChunkFrames, (int) Math.ceil(rateHz)));
        brake.pass(piece / rateHz, this);
        if (!hasRoom(piece) && !awaitRoom(piece)) {
          return closedResult;
        }
        lastOfferFrames = frames;
        write(source, stamps, done, piece);
        done += piece;
      }
      return OfferResult.ACCEPTED;
    } catch (InterruptedException e) {
      refuse(frames - done);
      throw e;
    } finally {
      leave();
    }
  }

  void skip(long frames) {
    if (frames < 0) {
      throw new IllegalArgumentException("cannot skip " + frames + " frames; it must be 0 or more");
    }
    if (frames > 0 && enter()) {
      addGap(frames);
      leave();
    }
  }

  /** The connection has ended: searches what was held back, and takes the next stamps afresh. */
  void restartClock() {
    if (enter()) {
      settle();
      stampWatch = new StampWatch(timestamps, rateHz, this::broken).from(acceptedFrames);
      leave();
    }
  }

  private void check(float[] source, double @Nullable [] stamps, int frames) {
    if (frames < 0) {
      throw new IllegalArgumentException(
          "the chunk has " + frames + " frames; it must have 0 or more");
    }
    if (source.length % channels != 0) {
      throw new IllegalArgumentException(
          "the chunk's %d samples are not whole frames of %d channels"
              .formatted(source.length, channels));
    }
    if (source.length / channels < frames) {
      throw new IllegalArgumentException(
          "%d frames of %d channels need %d samples, but the chunk has %d; count frames, not values"
              .formatted(frames, channels, (long) frames * channels, source.length));
    }
    if (stamps != null && stamps.length < frames) {
      throw new IllegalArgumentException(
          "the chunk has " + frames + " frames but only " + stamps.length + " timestamps");
    }
  }

  private boolean enter() {
    int state = gate.compareAndExchange(0, WRITING);
    if (state == WRITING) {
      throw new IllegalStateException("two threads are feeding this pipeline at once");
    }
    return state == 0;
  }

  private void leave() {
    if (gate.addAndGet(-WRITING) == CLOSED) {
      finish();
    }
  }

  private void finish() {
    settle();
    ring.finish();
  }

  /** Whether all has been searched but for frames whose timestamps are in doubt. */
  boolean isSearched() {
    return searchedFrames >= publishedFrames;
  }

  private boolean hasRoom(int frames) {
    return frames <= capacityFrames - backlogFrames()
        && ring.hasRoom(slotsFor(frames + acceptedFrames - publishedFrames));
  }

  private static int slotsFor(long frames) {
    return (int) Math.max(1, Math.min(frames, MOST_SLOTS_AT_ONCE));
  }

  private boolean awaitRoom(int frames) throws InterruptedException {
    roomMade.listen();
    try {
      while (!isClosed()) {
        if (hasRoom(frames)) {
          return true;
        }
        if (Thread.interrupted()) {
          throw new InterruptedException("interrupted while waiting for room in the pipeline");
        }
        LockSupport.park(this);
      }
      return false;
    } finally {
      roomMade.leave();
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // One writer.
  private void write(float[] source, double @Nullable [] stamps, int firstFrame, int frames) {
    offeredAtNanos = System.nanoTime();
    int end = firstFrame + frames;
    for (int from = firstFrame; from < end; ) {
      int to = (int) (acceptedFrames % capacityFrames);
      int count = Math.min(end - from, capacityFrames - to);
      System.arraycopy(source, from * channels, samples, to * channels, count * channels);
      if (stamps == null) {
        Arrays.fill(timestamps, to, to + count, Double.NaN);
      } else {
        System.arraycopy(stamps, from, timestamps, to, count);
      }
      acceptedFrames += count;
      position += count;
      from += count;
    }
    publish(stampWatch.scan(acceptedFrames, offeredAtNanos));
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // One writer.
  private void publish(long until) {
    while (publishedFrames < until) {
      long claim = ring.tryClaim();
      Chunk chunk = ring.slot(claim);
      chunk.gapFrames = pendingGapFrames;
      chunk.clockJumpSeconds = pendingJumpSeconds;
      chunk.firstFrame = (int) (publishedFrames % capacityFrames);
      chunk.frames =
          (int)
              Math.min(
                  until - publishedFrames,
                  Math.min(maxChunkFrames, capacityFrames - chunk.firstFrame));
      chunk.offeredAtNanos = offeredAtNanos;
      pendingGapFrames = 0;
      pendingJumpSeconds = 0;
      publishedFrames += chunk.frames;
      ring.publish(claim);
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // One writer.
  private void broken(long frame, long gapFrames, double clockJumpSeconds) {
    // If slots are short, the gap is put a little early and the frames stay together.
    if (ring.hasRoom(
        (int) Math.max(1, Math.min(acceptedFrames - publishedFrames, 2 * MOST_SLOTS_AT_ONCE)))) {
      publish(frame);
    }
    pendingGapFrames += gapFrames;
    pendingJumpSeconds += clockJumpSeconds;
    position += gapFrames;
  }

  private void settle() {
    stampWatch.settle();
    publish(acceptedFrames);
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // One writer.
  private void refuse(int frames) {
    addGap(frames);
    refusedFrames += frames;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // One writer.
  private void addGap(long frames) {
    settle();
    stampWatch.skip(frames);
    pendingGapFrames += frames;
    position += frames;
  }

  /** Turns later offers away. Any thread may call it, more than once. */
  void close() {
    if (gate.getAndUpdate(state -> state | CLOSED) == 0) {
      finish();
    }
    roomMade.ring();
  }

  /** Closes, with {@link OfferResult#FAILED} as the reason. */
  void fail() {
    closedResult = OfferResult.FAILED;
    close();
  }

  boolean isClosed() {
    return (gate.get() & CLOSED) != 0;
  }

  /** The reader's next chunk, or null once the intake is closed and empty. */
  @Nullable Chunk take() {
    Chunk chunk = ring.take();
    inHandSinceNanos = chunk == null ? IDLE : chunk.offeredAtNanos;
    return chunk;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // One reader.
  void release(Chunk chunk) {
    searchedFrames += chunk.frames;
    if (!isSearching()) {
      inHandSinceNanos = IDLE;
    }
    ring.release();
    roomMade.ring();
  }

  /** The gap after the last chunk. Valid once {@link #take} has returned null. */
  long trailingGapFrames() {
    return pendingGapFrames;
  }

  long acceptedFrames() {
    return acceptedFrames;
  }

  long refusedFrames() {
    return refusedFrames;
  }

  long backlogFrames() {
    long searched = searchedFrames;
    return acceptedFrames - searched;
  }

  /** Whether frames are waiting for the reader, and not just for a verdict on their stamps. */
  boolean isSearching() {
    return publishedFrames > searchedFrames;
  }

  /** How long the chunk that is being searched has been here. */
  long waitedNanos(long now) {
    long since = inHandSinceNanos;
    return since == IDLE ? 0 : now - since;
  }

  double otherRateHz() {
    return stampWatch.otherRateHz();
  }

  /** How far behind its best the feed is. For the feeding thread. */
  double lagSeconds() {
    return stampWatch.lagSeconds();
  }

  /** Frames of signal time handed in so far, gaps included. */
  long position() {
    return position;
  }

  int lastOfferFrames() {
    return lastOfferFrames;
  }

  int capacityFrames() {
    return capacityFrames;
  }
}
