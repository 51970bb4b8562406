package dev.sharpwave.io.internal.reader;

/**
 * A channel as its file describes it.
 *
 * @param order its place among all the file's channels
 * @param scaled false for a dummy whose header gives no usable range
 * @param type as the file declares it, or empty
 */
public record Channel(int order, String label, String unit, boolean scaled, String type) {
  public Channel(int order, String label, String unit, boolean scaled) {
    this(order, label, unit, scaled, "");
  }

  /** A record's own takes milliseconds to link, which every command would pay. */
  @Override
  public int hashCode() {
    return order;
  }
}
