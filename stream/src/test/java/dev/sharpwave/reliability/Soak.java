package dev.sharpwave.reliability;

import dev.sharpwave.alert.AlertRule;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.stream.Metrics;
import dev.sharpwave.stream.Pipeline;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Plays one minute round and round at full speed, with a journal and alerts. */
final class Soak implements Listener {
  private static final double RATE_HZ = 2048;
  private static final int LAP_SECONDS = 60;
  private static final int SETTLING_LAPS = 5;
  private static final int CHECKS = 12;
  // An amplifier's crystal is never exact, and its clock is seldom near zero.
  private static final double SECONDS_PER_FRAME = (1 + 50e-6) / RATE_HZ;
  private static final double FIRST_STAMP = 1.8e9;

  private final LoopedSignal loop = LoopedSignal.of(RATE_HZ, 8, LAP_SECONDS);
  private final Map<String, TreeSet<Long>> early = new HashMap<>();
  private final List<Event> late = new ArrayList<>();
  private final long laps;
  private final Findings findings;

  Soak(double hours, Findings findings) {
    this.findings = findings;
    laps = Math.round(hours * 3600 / LAP_SECONDS);
  }

  @Override
  public void onEvent(Event event) {
    long lap = event.onsetFrame() / loop.frames();
    if (lap == SETTLING_LAPS) {
      early
          .computeIfAbsent(key(event), key -> new TreeSet<>())
          .add(event.onsetFrame() % loop.frames());
    } else if (lap == laps - 2) {
      late.add(event);
    }
  }

  private static String key(Event event) {
    return event.kind() + event.channel();
  }

  void run(Path folder) throws Exception {
    Pipeline pipeline =
        Pipeline.builder(loop.signal())
            .journal(folder.resolve("soak.jsonl"))
            .alert(AlertRule.spikeRate(10).withWindow(Duration.ofSeconds(10)))
            .sourceTimeout(Duration.ofMinutes(1))
            .subscriberQueue(1 << 16)
            .subscribe(this)
            .start();
    List<Long> heapBytes = new ArrayList<>();
    List<Integer> threads = new ArrayList<>();
    double[] stamps = new double[loop.frames()];
    long began = System.nanoTime();
    try (pipeline) {
      for (long lap = 0; lap < laps; lap++) {
        long first = lap * loop.frames();
        Arrays.setAll(stamps, f -> FIRST_STAMP + (first + f) * SECONDS_PER_FRAME);
        pipeline.put(loop.samples(), stamps, loop.frames());
        if ((lap + 1) % (laps / CHECKS) == 0) {
          ManagementFactory.getMemoryMXBean().gc();
          heapBytes.add(ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
          threads.add(
              (int)
                  Thread.getAllStackTraces().keySet().stream()
                      .filter(t -> t.getName().startsWith("sharpwave"))
                      .count());
        }
      }
    }
    Metrics metrics = pipeline.metrics();
    findings.add("hours of signal", metrics.signalSeconds() / 3600);
    findings.add("seconds taken", (System.nanoTime() - began) / 1e9);
    findings.add("events", (double) metrics.confirmedEvents());
    findings.add("journal, MB", Files.size(folder.resolve("soak.jsonl")) / 1e6);
    findings.add("heap at the first of " + CHECKS + " checks, MB", heapBytes.get(0) / 1e6);
    findings.add("  at the last", heapBytes.get(heapBytes.size() - 1) / 1e6);
    findings.add("  at the highest", Collections.max(heapBytes) / 1e6);
    findings.add("threads", threads.get(0));
    findings.require(
        Collections.max(heapBytes) - heapBytes.get(0) < 2e6, "the heap grew: " + heapBytes);
    findings.require(Set.copyOf(threads).size() == 1, "the threads changed: " + threads);
    findings.require(
        metrics.missingSeconds() == 0 && metrics.missedNotices() == 0,
        "something was lost: " + metrics);
    checkDrift(pipeline);
  }

  private void checkDrift(Pipeline pipeline) {
    double drift = 0;
    int same = 0;
    for (Event event : late) {
      long onset = event.onsetFrame() % loop.frames();
      long shift =
          early.getOrDefault(key(event), new TreeSet<>()).stream()
              .map(other -> onset - other)
              .min(Comparator.comparingLong(Math::abs))
              .orElse(Long.MAX_VALUE);
      same += shift == 0 ? 1 : 0;
      drift = Math.max(drift, Math.abs((double) shift));
      double truth = FIRST_STAMP + event.onsetFrame() * SECONDS_PER_FRAME;
      findings.max(
          "worst error of an onset's timestamp, ms",
          1e3 * Math.abs(pipeline.timestampOf(event.onsetFrame()).orElseThrow() - truth));
    }
    findings.add("events in an early minute", early.values().stream().mapToInt(Set::size).sum());
    findings.add("events in a late minute", late.size());
    findings.add("  on the same frame", same);
    findings.require(!late.isEmpty() && drift == 0, "onsets moved by up to " + drift + " frames");
  }
}
