package dev.sharpwave.reliability;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;

/**
 * The trials of docs/methods/speed-and-reliability.md at full length, as scripts/reliability runs
 * them.
 */
public final class Trials {
  private Trials() {}

  public static void main(String[] args) throws Exception {
    var findings = new Findings();
    Path folder = Path.of(args[1]);
    switch (args[0]) {
      case "faults" ->
          faults(args.length > 2 ? Long.parseLong(args[2]) : 1, 8, 25, folder, findings);
      case "soak" -> new Soak(72, findings).run(folder);
      case "overload" -> new Overload(1024, findings).run(10);
      default -> throw new IllegalArgumentException("no trial is named " + args[0]);
    }
    findings.print();
    System.exit(findings.violations().isEmpty() ? 0 : 1);
  }

  /** Does the runs side by side, because faults take real time. Every kind comes equally often. */
  static void faults(long seed, int runs, int faultsEach, Path folder, Findings findings)
      throws Exception {
    FaultRun.Fault[] kinds = FaultRun.Fault.values();
    List<FaultRun.Fault> all =
        new ArrayList<>(
            IntStream.range(0, runs * faultsEach).mapToObj(i -> kinds[i % kinds.length]).toList());
    Collections.shuffle(all, new Random(seed));
    List<Callable<Void>> work = new ArrayList<>();
    for (int i = 0; i < runs; i++) {
      var run = new FaultRun(1000 * seed + i, folder, findings);
      List<FaultRun.Fault> faults = all.subList(i * faultsEach, (i + 1) * faultsEach);
      work.add(
          () -> {
            run.run(faults);
            return null;
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(runs);
    try {
      for (Future<Void> done : pool.invokeAll(work)) {
        done.get();
      }
    } finally {
      pool.shutdown();
    }
  }
}
