package dev.sharpwave.stream;

import dev.sharpwave.detect.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;

/**
 * The thread that moves an attached source's frames into the intake. It waits for room instead of
 * dropping, because an unread connection holds the backlog for us.
 */
final class SourceReader implements Runnable {
  private static final int MAX_READ_FRAMES = 256;
  // Also how long a close may wait for this thread.
  private static final Duration READ_TIMEOUT = Duration.ofMillis(100);

  private final Source source;
  private final Intake intake;
  private final Subscribers subscribers;
  private final Counters counters;
  private final float[] samples;
  private final double[] timestamps = new double[MAX_READ_FRAMES];

  SourceReader(
      Source source, int channels, Intake intake, Subscribers subscribers, Counters counters) {
    this.source = source;
    this.intake = intake;
    this.subscribers = subscribers;
    this.counters = counters;
    samples = new float[MAX_READ_FRAMES * channels];
  }

  @Override
  public void run() {
    try {
      while (!intake.isClosed()) {
        intake.put(samples, timestamps, source.read(samples, timestamps, READ_TIMEOUT));
      }
    } catch (IOException e) {
      lost(Objects.requireNonNullElse(e.getMessage(), e.toString()));
    } catch (InterruptedException | RuntimeException | Error e) {
      lost(e.toString());
    } finally {
      intake.close();
    }
  }

  private void lost(String why) {
    if (!intake.isClosed()) {
      counters.sourceLosses.incrementAndGet();
      subscribers.onStatus(
          Status.of(Status.Kind.SOURCE_LOST, intake.position(), 1, "the source is gone: " + why));
    }
  }
}
