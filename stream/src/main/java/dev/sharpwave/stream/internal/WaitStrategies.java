package dev.sharpwave.stream.internal;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.WaitStrategy;
import com.lmax.disruptor.YieldingWaitStrategy;
import dev.sharpwave.stream.WaitMode;

/** What each {@link WaitMode} means to a Disruptor. */
public final class WaitStrategies {
  private WaitStrategies() {}

  /** A new strategy, for one ring with one reader. */
  public static WaitStrategy of(WaitMode mode) {
    return switch (mode) {
      case IDLE -> new ParkingWaitStrategy();
      case YIELD -> new YieldingWaitStrategy();
      case SPIN -> new BusySpinWaitStrategy();
    };
  }
}
