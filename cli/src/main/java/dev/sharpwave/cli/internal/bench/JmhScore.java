package dev.sharpwave.cli.internal.bench;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One benchmark's result in JMH's JSON.
 *
 * @param name the class, the method and the parameters
 * @param error half the 99.9% confidence interval; 0 where a run was too short to have one
 */
record JmhScore(String name, String mode, double score, double error, String unit) {
  private static final long MAX_BYTES = 1 << 28;

  static List<JmhScore> read(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new IOException(file + " is not a file that can be read");
    }
    if (Files.size(file) > MAX_BYTES) {
      throw new IOException(file + " is too large to be a JMH run");
    }
    return parse(Files.readAllBytes(file), file.toString());
  }

  static List<JmhScore> parse(byte[] json, String source) throws IOException {
    String refusal = source + " is not a JMH run, as --save writes: ";
    Object root;
    try {
      root = JSON.std.anyFrom(json);
    } catch (IOException e) {
      throw new IOException(refusal + "it is not JSON", e);
    }
    if (!(root instanceof List<?> entries) || entries.isEmpty()) {
      throw new IOException(refusal + "it is not a list of benchmarks");
    }
    List<JmhScore> scores = new ArrayList<>();
    for (Object entry : entries) {
      if (!(entry instanceof Map<?, ?> fields
          && fields.get("benchmark") instanceof String name
          && fields.get("mode") instanceof String mode
          && fields.get("primaryMetric") instanceof Map<?, ?> metric
          && metric.get("score") instanceof Number score
          && score.doubleValue() > 0
          && Double.isFinite(score.doubleValue())
          && metric.get("scoreUnit") instanceof String unit)) {
        throw new IOException(
            refusal + "entry " + (scores.size() + 1) + " lacks a name, a mode or a score");
      }
      double error =
          metric.get("scoreError") instanceof Number given && Double.isFinite(given.doubleValue())
              ? Math.abs(given.doubleValue())
              : 0;
      String title = name.replace("dev.sharpwave.bench.", "") + parameters(fields.get("params"));
      scores.add(new JmhScore(title, mode, score.doubleValue(), error, unit));
    }
    return scores;
  }

  private static String parameters(@Nullable Object params) {
    return params instanceof Map<?, ?> map
        ? map.entrySet().stream()
            .map(entry -> " " + entry.getKey() + "=" + entry.getValue())
            .sorted()
            .collect(Collectors.joining())
        : "";
  }

  boolean isComparableWith(JmhScore other) {
    return name.equals(other.name) && mode.equals(other.mode) && unit.equals(other.unit);
  }

  /** Whether this run's best case is slower than the other's worst by more than the tolerance. */
  boolean isSlowerThan(JmhScore other, double tolerance) {
    return mode.equals("thrpt")
        ? (score + error) * (1 + tolerance) < other.score - other.error
        : score - error > (other.score + other.error) * (1 + tolerance);
  }
}
