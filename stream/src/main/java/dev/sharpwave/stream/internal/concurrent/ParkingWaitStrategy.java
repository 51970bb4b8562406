package dev.sharpwave.stream.internal.concurrent;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.WaitStrategy;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Parks a ring's only reader. Disruptor's blocking strategy makes the writer take a monitor, so a
 * reader that lost its core while holding it would stall the acquisition thread.
 */
final class ParkingWaitStrategy implements WaitStrategy {
  private final WakeUpSignal wakeUp = new WakeUpSignal();
  private long awaited;
  // Made once, so that waiting does not allocate. One reader always passes the same objects.
  private @Nullable BooleanSupplier isReady;

  @Override
  public long waitFor(long sequence, Sequence cursor, Sequence dependent, SequenceBarrier barrier)
      throws AlertException, InterruptedException {
    if (cursor.get() < sequence) {
      awaited = sequence;
      if (isReady == null) {
        isReady = () -> cursor.get() >= awaited || barrier.isAlerted();
      }
      wakeUp.await(isReady, WakeUpSignal.NO_TIMEOUT);
      barrier.checkAlert();
    }
    return cursor.get();
  }

  @Override
  public void signalAllWhenBlocking() {
    wakeUp.signal();
  }
}
