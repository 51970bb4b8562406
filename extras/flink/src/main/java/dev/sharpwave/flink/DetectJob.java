package dev.sharpwave.flink;

import java.io.PrintStream;

/**
 * Finds the events in every recording of a folder, as {@code sharpwave detect FOLDER} does, on an
 * Apache Flink cluster. Started without Flink's client, it runs a mini-cluster on loopback.
 *
 * <p>The client lists the whole tree on one thread. A task lists the folder of each BrainVision or
 * BIDS recording again, which is slow if that holds many thousands. A path with no scheme must be
 * mounted on every machine. After 12 restarts in a row the job fails, unless Flink's configuration
 * has its own {@code restart-strategy.type}. The tables that were finished stay.
 */
public final class DetectJob {
  private DetectJob() {}

  /**
   * Runs one job, blocks until it ends, and reports on standard error. For a program's main thread.
   * On its own it exits with 0 if all went well, 1 if anything failed and 2 on wrong usage.
   *
   * @throws IllegalStateException in place of 1 and 2 under Flink's client, which then exits with
   *     1. There, an exit could end the job manager's process
   */
  public static void main(String[] args) {
    int status = run(System.out, System.err, args);
    if (!Cluster.isGiven()) {
      System.exit(status);
    } else if (status != Submission.DONE) {
      throw new IllegalStateException(
          "not every recording was searched; the causes are listed above");
    }
  }

  static int run(PrintStream out, PrintStream err, String... words) {
    return new Submission(err::println).run(out, words);
  }
}
