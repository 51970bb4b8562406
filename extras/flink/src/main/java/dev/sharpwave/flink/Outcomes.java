package dev.sharpwave.flink;

import dev.sharpwave.batch.internal.Outcome;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.api.common.accumulators.ListAccumulator;
import org.apache.flink.api.common.functions.RuntimeContext;

/** The outcomes of all tasks. They travel as accumulators, so only a task's last attempt counts. */
record Outcomes(Map<String, Object> accumulators) {
  private static final String RESTARTS = "RESTARTS";
  private static final String MESSAGES = "_MESSAGES";

  /** Keeps a task's report well under Flink's limit on a message. Its log has them all. */
  private static final int MOST_MESSAGES = 2000;

  /** One task's share. */
  static final class Share {
    private final RuntimeContext task;
    private final Map<Outcome.Kind, ListAccumulator<String>> messages =
        new EnumMap<>(Outcome.Kind.class);

    Share(RuntimeContext task) {
      this.task = task;
      task.getIntCounter(RESTARTS).add(task.getTaskInfo().getAttemptNumber());
    }

    void add(Outcome outcome) {
      task.getIntCounter(outcome.kind().name()).add(1);
      if (!outcome.message().isEmpty()) {
        Log.warn(outcome.message());
        ListAccumulator<String> list = messages.computeIfAbsent(outcome.kind(), this::register);
        if (list.getLocalValue().size() < MOST_MESSAGES) {
          list.add(outcome.message());
        }
      }
    }

    private ListAccumulator<String> register(Outcome.Kind kind) {
      var list = new ListAccumulator<String>();
      task.addAccumulator(kind.name() + MESSAGES, list);
      return list;
    }
  }

  static Outcomes of(JobExecutionResult result) {
    return new Outcomes(result.getAllAccumulatorResults());
  }

  int count(Outcome.Kind kind) {
    return count(kind.name());
  }

  int restarts() {
    return count(RESTARTS);
  }

  List<String> messages(Outcome.Kind kind) {
    List<String> lines = new ArrayList<>();
    if (accumulators.get(kind.name() + MESSAGES) instanceof List<?> kept) {
      kept.stream().map(String::valueOf).sorted().forEach(lines::add);
    }
    if (lines.size() < count(kind)) {
      lines.add((count(kind) - lines.size()) + " more are listed only in the task managers' logs");
    }
    return lines;
  }

  private int count(String name) {
    return accumulators.get(name) instanceof Integer count ? count : 0;
  }
}
