package dev.sharpwave.stream.internal;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.WaitStrategy;
import java.util.concurrent.locks.LockSupport;

/**
 * Parks a ring's only reader. Disruptor's blocking strategy makes the writer take a monitor, so a
 * reader that lost its core while holding it would stall the acquisition thread.
 */
final class ParkingWaitStrategy implements WaitStrategy {
  private final Doorbell doorbell = new Doorbell();

  @Override
  public long waitFor(long sequence, Sequence cursor, Sequence dependent, SequenceBarrier barrier)
      throws AlertException {
    if (cursor.get() < sequence) {
      doorbell.listen();
      try {
        while (cursor.get() < sequence) {
          barrier.checkAlert();
          // An interrupt does not stop a reader, and left set it would turn parking into spinning.
          Thread.interrupted();
          LockSupport.park(this);
        }
      } finally {
        doorbell.leave();
      }
    }
    return cursor.get();
  }

  @Override
  public void signalAllWhenBlocking() {
    doorbell.ring();
  }
}
