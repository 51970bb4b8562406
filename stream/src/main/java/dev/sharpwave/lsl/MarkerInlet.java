package dev.sharpwave.lsl;

import dev.sharpwave.lsl.internal.InletConnection;
import java.time.Duration;
import java.util.Optional;

/**
 * A connection to a stream of text markers. One thread at a time may {@link #pull}; any thread may
 * call the rest.
 */
public final class MarkerInlet implements AutoCloseable {
  /**
   * One marker.
   *
   * @param text its text; several channels are joined with tabs
   * @param timestampSeconds its time on the source's clock
   */
  public record Marker(String text, double timestampSeconds) {}

  private final InletConnection connection;

  MarkerInlet(InletConnection connection) {
    this.connection = connection;
  }

  /**
   * Waits up to {@code timeout} for the next marker. Allocates.
   *
   * @throws LslException as {@link SignalInlet#pull} does
   */
  public Optional<Marker> pull(Duration timeout) throws LslException, InterruptedException {
    return connection.pullMarker(timeout);
  }

  /** As {@link SignalInlet#clockOffsetSeconds}. */
  public double clockOffsetSeconds() {
    return connection.clockOffsetSeconds();
  }

  /** Disconnects, and ends a {@link #pull} that is waiting. May be repeated. */
  @Override
  public void close() {
    connection.close();
  }
}
