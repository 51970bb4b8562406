package dev.sharpwave.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.cli.internal.output.Console;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** One command, running on a thread of its own in this process. */
public final class Run implements AutoCloseable {
  private static final long DEADLINE_SECONDS = 90;

  private final Capture out = new Capture();
  private final Capture err = new Capture();
  private final FutureTask<Integer> status;
  private final Thread thread;

  private Run(OutputStream otherOut, Object... args) {
    var console = new Console(otherOut == null ? out : otherOut, err, false);
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    status = new FutureTask<>(() -> Sharpwave.run(console, words));
    thread = new Thread(status);
    thread.setDaemon(true);
    thread.start();
  }

  public static Run start(Object... args) {
    return new Run(null, args);
  }

  public static Run startInto(OutputStream out, Object... args) {
    return new Run(out, args);
  }

  /** Writes a simulated recording with the command itself. */
  public static Path simulate(Path folder, String name, int rateHz, int seconds) throws Exception {
    start("simulate", folder.resolve(name), "--rate", rateHz, "--seconds", seconds).exits(0);
    return folder.resolve(name + ".edf");
  }

  /** An option that keeps a command on loopback, whatever lsl_api.cfg the machine has. */
  public static String loopback(Path folder) throws Exception {
    return "--lsl-config=" + Files.createTempFile(folder, "lsl_api", ".cfg");
  }

  public Run awaitEnd() throws Exception {
    status.get(DEADLINE_SECONDS, TimeUnit.SECONDS);
    return this;
  }

  public Run exits(int expected) throws Exception {
    int actual = status.get(DEADLINE_SECONDS, TimeUnit.SECONDS);
    assertThat(actual).as(err()).isEqualTo(expected);
    assertThat(err()).doesNotContain("Exception", "\tat ");
    return this;
  }

  public Run awaitErr(String text) throws InterruptedException {
    err.await(all -> all.contains(text));
    return this;
  }

  public String monitorUrl() throws InterruptedException {
    return awaitErr("Monitor: ")
        .err()
        .lines()
        .filter(line -> line.startsWith("Monitor: "))
        .findFirst()
        .orElseThrow()
        .substring("Monitor: ".length());
  }

  public Run awaitRow() throws InterruptedException {
    out.await(all -> all.lines().count() > 1);
    return this;
  }

  public Run pressCtrlC() {
    thread.interrupt();
    return this;
  }

  public String out() {
    return out.toString(StandardCharsets.UTF_8);
  }

  public String err() {
    return err.toString(StandardCharsets.UTF_8);
  }

  /** The table without its header. */
  public List<String> rows() {
    return out().lines().skip(1).toList();
  }

  public List<String> column(int index) {
    return rows().stream().map(row -> row.split("\t", -1)[index]).toList();
  }

  @Override
  public void close() {
    thread.interrupt();
  }

  public static final class Capture extends ByteArrayOutputStream {
    @Override
    public synchronized void write(byte[] bytes, int from, int length) {
      super.write(bytes, from, length);
      notifyAll();
    }

    public synchronized void await(Predicate<String> condition) throws InterruptedException {
      long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(DEADLINE_SECONDS);
      while (!condition.test(toString(StandardCharsets.UTF_8))) {
        long leftNanos = deadline - System.nanoTime();
        assertThat(leftNanos).as("still waiting, after: %s", this).isPositive();
        TimeUnit.NANOSECONDS.timedWait(this, leftNanos);
      }
    }
  }
}
