package dev.sharpwave.stream.internal.detection;

import com.lmax.disruptor.dsl.ProducerType;
import dev.sharpwave.stream.WaitMode;
import dev.sharpwave.stream.internal.Failures;
import dev.sharpwave.stream.internal.concurrent.PipelineThreads;
import dev.sharpwave.stream.internal.concurrent.Ring;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Runs the detector's shares of a chunk, which the detection thread gives to each worker in turn. A
 * JDK pool would allocate each time a worker waits.
 */
public final class Workers implements Executor {

  private static final int SLOTS = 4;

  private static final class Job {
    @Nullable Runnable task;
  }

  private final List<Ring<Job>> rings = new ArrayList<>();
  private int turn;

  public Workers(int count, WaitMode waitMode) {
    for (int i = 0; i < count; i++) {
      rings.add(new Ring<>(ProducerType.SINGLE, SLOTS, waitMode, Job::new));
    }
  }

  public void start(PipelineThreads threads) {
    for (int i = 0; i < rings.size(); i++) {
      Ring<Job> ring = rings.get(i);
      threads.start("worker-" + (i + 1), () -> work(ring));
    }
  }

  @Override
  public void execute(Runnable task) {
    Ring<Job> ring = rings.get(turn);
    turn = (turn + 1) % rings.size();
    long claim = ring.tryClaim();
    if (claim == Ring.FULL) {
      task.run();
    } else {
      ring.slot(claim).task = task;
      ring.publish(claim);
    }
  }

  public void finish() {
    rings.forEach(Ring::finish);
  }

  private static void work(Ring<Job> ring) {
    for (Job job = ring.take(); job != null; job = ring.take()) {
      try {
        Objects.requireNonNull(job.task).run();
      } catch (Throwable e) {
        Failures.log(Level.ERROR, "a detection worker's task failed", e);
      }
      ring.release();
    }
  }
}
