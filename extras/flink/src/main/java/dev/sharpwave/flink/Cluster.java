package dev.sharpwave.flink;

import java.util.Optional;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.core.execution.DetachedJobExecutionResult;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;

/** Runs the searches on the cluster that {@code flink run} chose, or else on a mini-cluster. */
final class Cluster {
  private static final String LOOPBACK = "127.0.0.1";
  private static final int MOST_RESTARTS_IN_A_ROW = 12;

  private Cluster() {}

  /** Whether Flink's client started this program, and so owns the process. */
  static boolean isGiven() {
    return !StreamExecutionEnvironment.areExplicitEnvironmentsAllowed();
  }

  /** Blocks until each of so many recordings has an outcome; if the job is detached, gives none. */
  static Optional<Outcomes> search(
      SearchFunction function, int recordings, Optional<Integer> parallelism) throws Exception {
    StreamExecutionEnvironment flink = StreamExecutionEnvironment.getExecutionEnvironment();
    if (flink.getConfiguration().getOptional(RestartStrategyOptions.RESTART_STRATEGY).isEmpty()) {
      // A job without checkpoints would never be restarted.
      flink.configure(
          new Configuration()
              .set(RestartStrategyOptions.RESTART_STRATEGY, "exponential-delay")
              .set(
                  RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_ATTEMPTS,
                  MOST_RESTARTS_IN_A_ROW));
    }
    int tasks = Math.min(recordings, parallelism.orElse(Math.max(1, flink.getParallelism())));
    // One chain, so that a task asks for its next number only when it has finished the last.
    flink.setRuntimeMode(RuntimeExecutionMode.BATCH).setParallelism(tasks);
    flink
        .fromSource(
            new RecordingNumberSource(recordings), WatermarkStrategy.noWatermarks(), "Recordings")
        .setParallelism(tasks)
        .map(function)
        .name("Search")
        .setParallelism(tasks)
        .sinkTo(new DiscardingSink<>())
        .name("Done")
        .setParallelism(tasks);
    JobExecutionResult result =
        isGiven() ? flink.execute("Sharpwave detect") : onMiniCluster(flink, tasks);
    return result instanceof DetachedJobExecutionResult
        ? Optional.empty()
        : Optional.of(Outcomes.of(result));
  }

  /** Flink's local executor returns before it has shut down, so an exit would leave its files. */
  private static JobExecutionResult onMiniCluster(StreamExecutionEnvironment flink, int slots)
      throws Exception {
    var cluster =
        new MiniCluster(
            new MiniClusterConfiguration.Builder()
                .setConfiguration(onLoopback())
                .setNumTaskManagers(1)
                .setNumSlotsPerTaskManager(slots)
                .build());
    try {
      cluster.start();
      return cluster.executeJobBlocking(flink.getStreamGraph().getJobGraph());
    } finally {
      cluster.close();
    }
  }

  /** Flink's ports take jobs from anyone, and by default on every interface. */
  private static Configuration onLoopback() {
    return new Configuration()
        .set(JobManagerOptions.ADDRESS, LOOPBACK)
        .set(JobManagerOptions.BIND_HOST, LOOPBACK)
        .set(TaskManagerOptions.HOST, LOOPBACK)
        .set(TaskManagerOptions.BIND_HOST, LOOPBACK)
        .set(RestOptions.ADDRESS, LOOPBACK)
        .set(RestOptions.BIND_ADDRESS, LOOPBACK)
        .set(RestOptions.BIND_PORT, "0");
  }
}
