package dev.sharpwave.stream.internal.intake;

import com.lmax.disruptor.dsl.ProducerType;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.stream.OfferResult;
import dev.sharpwave.stream.WaitMode;
import dev.sharpwave.stream.internal.concurrent.Ring;
import dev.sharpwave.stream.internal.concurrent.WakeUpSignal;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Carries frames from the acquisition thread to the detection thread.
 *
 * <p>The ring's slots point into one circular array of samples, so that the buffer holds the same
 * length of signal, in the same memory, whatever the size of the host's chunks. Frames whose
 * timestamps are in doubt wait in that array, with no slot, until the {@link TimestampChecker}
 * knows whether a gap comes before them.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // Each volatile field has one writer at a time.
public final class Intake {
  /** A run of frames in {@link #samples} and {@link #timestamps}, and the gap before it. */
  public static final class Chunk {
    public long gapFrames;
    public double clockJumpSeconds;
    public int firstFrame;
    public int frames;
    public long offeredAtNanos;
  }

  private static final int MAX_SLOTS = 32_768;
  // A long offer is cut up so that room comes back, and a close is noticed, while it is searched.
  private static final int MIN_CHUNKS_PER_BUFFER = 8;

  // Enough for the chunks of a full buffer, one more where it wraps, and one for held-back frames.
  private static final int MAX_SLOTS_PER_OFFER = MIN_CHUNKS_PER_BUFFER + 3;
  private static final long IDLE = Long.MIN_VALUE;

  // Bits of writerState. Whoever sees it closed and not writing finishes the ring, so that a close
  // never waits for a writer and never loses a chunk that was accepted.
  private static final int WRITING = 1;
  private static final int CLOSED = 2;

  public final float[] samples;
  public final double[] timestamps;
  final Ring<Chunk> ring;

  private final int channels;
  private final int capacityFrames;
  private final int maxChunkFrames;
  private final int resumeFrames;
  private final double rateHz;
  private final AtomicInteger writerState = new AtomicInteger();
  private final WakeUpSignal roomSignal = new WakeUpSignal();
  private final BooleanSupplier hasAwaitedRoom = this::hasAwaitedRoom;
  private volatile OfferResult closedResult = OfferResult.CLOSED;

  // Written only by the thread that has set WRITING, and after the close by whoever finishes.
  private final SampleCounters counters = new SampleCounters();
  private boolean overflowed;
  private long pendingGapFrames;
  private double pendingJumpSeconds;
  private long offeredAtNanos;
  private int awaitedFrames;
  private volatile long publishedFrames;
  private volatile long acceptedFrames;
  private volatile long refusedFrames;
  private volatile long position;
  private volatile int lastOfferFrames;
  private volatile TimestampChecker timestampChecker;

  // Written only by the reader.
  private volatile long searchedFrames;
  private volatile long currentChunkOfferedAtNanos = IDLE;

  public Intake(SignalSpec signal, int capacityFrames, WaitMode waitMode) {
    channels = signal.channelCount();
    this.capacityFrames = capacityFrames;
    maxChunkFrames = (capacityFrames + MIN_CHUNKS_PER_BUFFER - 1) / MIN_CHUNKS_PER_BUFFER;
    resumeFrames = capacityFrames / 3;
    samples = new float[capacityFrames * channels];
    timestamps = new double[capacityFrames];
    int slots = Math.min(capacityFrames + 2, MAX_SLOTS);
    ring = new Ring<>(ProducerType.SINGLE, slots, waitMode, Chunk::new);
    rateHz = signal.sampleRateHz();
    timestampChecker = new TimestampChecker(timestamps, 0, rateHz, this::onBreak);
  }

  public OfferResult offer(float[] source, double @Nullable [] stamps, int frames) {
    check(source, stamps, frames);
    if (!enter()) {
      return closedResult;
    }
    try {
      lastOfferFrames = frames == 0 ? lastOfferFrames : frames;
      return offerRun(source, stamps, 0, frames);
    } finally {
      leave();
    }
  }

  /**
   * Offers each run of frames whose counters follow each other, and returns the last refusal if
   * there is one.
   */
  public OfferResult offer(float[] source, long[] counts, long modulus, int frames) {
    check(source, null, frames);
    if (counts.length < frames || modulus < 0 || modulus == 1) {
      throw new IllegalArgumentException(
          "%s frames need as many counters, and a modulus of 0 or above 1, but there are %s and %s"
              .formatted(frames, counts.length, modulus));
    } else if (!enter()) {
      return closedResult;
    }
    try {
      lastOfferFrames = frames == 0 ? lastOfferFrames : frames;
      OfferResult result = OfferResult.ACCEPTED;
      for (int from = 0, to; from < frames; from = to) {
        long missing = counters.missingBefore(counts[from], modulus);
        if (missing > 0) {
          addGap(missing);
        }
        to = from;
        do {
          counters.see(counts[to++]);
        } while (to < frames && counters.missingBefore(counts[to], modulus) == 0);
        OfferResult ofRun = offerRun(source, null, from, to - from);
        result = ofRun == OfferResult.ACCEPTED ? result : ofRun;
      }
      return result;
    } finally {
      leave();
    }
  }

  private OfferResult offerRun(
      float[] source, double @Nullable [] stamps, int firstFrame, int frames) {
    if (frames == 0) {
      return OfferResult.ACCEPTED;
    }
    // The detector must settle after each gap, so it could search nothing if every other chunk
    // were taken.
    if (!hasRoom(overflowed ? Math.max(frames, resumeFrames) : frames)) {
      overflowed |= frames <= capacityFrames;
      refuse(frames);
      return frames > capacityFrames ? OfferResult.TOO_LARGE : OfferResult.FULL;
    }
    overflowed = false;
    write(source, stamps, firstFrame, frames);
    return OfferResult.ACCEPTED;
  }

  public OfferResult put(
      float[] source, double @Nullable [] stamps, int frames, Backpressure backpressure)
      throws InterruptedException {
    check(source, stamps, frames);
    if (!enter()) {
      return closedResult;
    }
    int done = 0;
    try {
      while (done < frames) {
        int piece = Math.min(frames - done, Math.min(maxChunkFrames, (int) Math.ceil(rateHz)));
        backpressure.admit(piece / rateHz, this);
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

  public void skip(long frames) {
    if (frames < 0) {
      throw new IllegalArgumentException("cannot skip " + frames + " frames; it must be 0 or more");
    }
    if (frames > 0 && enter()) {
      addGap(frames);
      leave();
    }
  }

  /** The connection has ended: searches what was held back, and forgets its timestamps. */
  public void restartClock() {
    if (enter()) {
      releaseHeldFrames();
      timestampChecker = new TimestampChecker(timestamps, acceptedFrames, rateHz, this::onBreak);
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
    int state = writerState.compareAndExchange(0, WRITING);
    if (state == WRITING) {
      throw new IllegalStateException("two threads are feeding this pipeline at once");
    }
    return state == 0;
  }

  private void leave() {
    if (writerState.addAndGet(-WRITING) == CLOSED) {
      finish();
    }
  }

  private void finish() {
    releaseHeldFrames();
    ring.finish();
  }

  private boolean hasRoom(int frames) {
    return frames <= capacityFrames - backlogFrames() && hasSlots(frames, MAX_SLOTS_PER_OFFER);
  }

  /** Whether there are slots for the unpublished frames and so many more, or else {@code most}. */
  private boolean hasSlots(int moreFrames, int most) {
    return ring.hasRoom(
        (int) Math.max(1, Math.min(acceptedFrames - publishedFrames + moreFrames, most)));
  }

  private boolean awaitRoom(int frames) throws InterruptedException {
    awaitedFrames = frames;
    roomSignal.await(hasAwaitedRoom, WakeUpSignal.NO_TIMEOUT);
    return !isClosed();
  }

  private boolean hasAwaitedRoom() {
    return isClosed() || hasRoom(awaitedFrames);
  }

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
    publish(timestampChecker.scan(acceptedFrames, offeredAtNanos));
  }

  /**
   * Gives slots to the frames before this one. {@link #hasRoom} has made sure of enough. Should
   * they run out all the same, the rest wait for the next call or for the end, and none is lost.
   */
  private void publish(long until) {
    while (publishedFrames < until) {
      long claim = ring.tryClaim();
      if (claim == Ring.FULL) {
        return;
      }
      fill(ring.slot(claim), until);
      ring.publish(claim);
    }
  }

  private Chunk fill(Chunk chunk, long until) {
    chunk.gapFrames = pendingGapFrames;
    chunk.clockJumpSeconds = pendingJumpSeconds;
    chunk.firstFrame = (int) (publishedFrames % capacityFrames);
    int mostFrames = Math.min(maxChunkFrames, capacityFrames - chunk.firstFrame);
    chunk.frames = (int) Math.min(until - publishedFrames, mostFrames);
    chunk.offeredAtNanos = offeredAtNanos;
    pendingGapFrames = 0;
    pendingJumpSeconds = 0;
    publishedFrames += chunk.frames;
    return chunk;
  }

  private void onBreak(long frame, long gapFrames, double clockJumpSeconds) {
    // If slots are short, the gap is put a little early and the frames stay together.
    if (hasSlots(0, 2 * MAX_SLOTS_PER_OFFER)) {
      publish(frame);
    }
    pendingGapFrames += gapFrames;
    pendingJumpSeconds += clockJumpSeconds;
    position += gapFrames;
  }

  private void releaseHeldFrames() {
    timestampChecker.decideNow();
    publish(acceptedFrames);
  }

  private void refuse(int frames) {
    addGap(frames);
    refusedFrames += frames;
  }

  private void addGap(long frames) {
    releaseHeldFrames();
    timestampChecker.skip(frames);
    pendingGapFrames += frames;
    position += frames;
  }

  /** Refuses later offers. Any thread may call it, more than once. */
  public void close() {
    if (writerState.getAndUpdate(state -> state | CLOSED) == 0) {
      finish();
    }
    roomSignal.signal();
  }

  /** Closes, with {@link OfferResult#FAILED} as the reason. */
  public void fail() {
    closedResult = OfferResult.FAILED;
    close();
  }

  public boolean isClosed() {
    return (writerState.get() & CLOSED) != 0;
  }

  /** The reader's next chunk, or null once the intake is closed and empty. */
  public @Nullable Chunk take() {
    Chunk chunk = ring.take();
    if (chunk == null && publishedFrames < acceptedFrames) {
      // The writer has gone, and left frames for which it found no slot.
      chunk = fill(new Chunk(), acceptedFrames);
    }
    currentChunkOfferedAtNanos = chunk == null ? IDLE : chunk.offeredAtNanos;
    return chunk;
  }

  public void release(Chunk chunk) {
    searchedFrames += chunk.frames;
    if (!isSearching()) {
      currentChunkOfferedAtNanos = IDLE;
    }
    ring.release();
    roomSignal.signal();
  }

  /** The gap after the last chunk. Valid once {@link #take} has returned null. */
  public long trailingGapFrames() {
    return pendingGapFrames;
  }

  public long acceptedFrames() {
    return acceptedFrames;
  }

  public long refusedFrames() {
    return refusedFrames;
  }

  public long backlogFrames() {
    long searched = searchedFrames;
    return acceptedFrames - searched;
  }

  /** Whether frames are waiting for the reader, and not only for a check of their timestamps. */
  public boolean isSearching() {
    return publishedFrames > searchedFrames;
  }

  /** How long the chunk that is being searched has been here. */
  public long waitedNanos(long now) {
    long since = currentChunkOfferedAtNanos;
    return since == IDLE ? 0 : now - since;
  }

  public double otherRateHz() {
    return timestampChecker.otherRateHz();
  }

  /** How much later than usual the newest frame arrived. Only the feeding thread may ask. */
  public double lagSeconds() {
    return timestampChecker.lagSeconds();
  }

  /** Frames of signal time handed in so far, gaps included. */
  public long position() {
    return position;
  }

  public int lastOfferFrames() {
    return lastOfferFrames;
  }

  public int capacityFrames() {
    return capacityFrames;
  }
}
