package dev.sharpwave.cli.internal.viewer.reader;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.Mark;
import dev.sharpwave.text.internal.Text;
import java.util.Comparator;
import java.util.function.UnaryOperator;

/**
 * Something that is drawn on a page of signal. Times are those of its {@link Recorded}.
 *
 * @param kind an event's kind, or {@code alert}
 * @param detail an HFO's subtype, why it is likely an artifact, or an alert's message
 * @param discharge 0 for none
 */
public record ShownEvent(
    String kind,
    String channel,
    double onset,
    double duration,
    float confidence,
    boolean artifact,
    String detail,
    long discharge) {
  public static final Comparator<ShownEvent> BY_TIME =
      Comparator.comparingDouble(ShownEvent::onset)
          .thenComparing(ShownEvent::channel)
          .thenComparing(ShownEvent::kind);

  /** From the columns of the events table, which a journal's lines have too. */
  public static ShownEvent of(UnaryOperator<String> column, double onset) {
    boolean artifact = column.apply("likely_artifact").equalsIgnoreCase("true");
    return new ShownEvent(
        column.apply("trial_type").intern(),
        column.apply("channel").intern(),
        onset,
        Text.number(column.apply("duration")),
        (float) Text.number(column.apply("confidence")),
        artifact,
        column.apply(artifact ? "artifact_reason" : "subtype").intern(),
        (long) Text.number(column.apply("discharge")));
  }

  static ShownEvent added(Mark mark) {
    return new ShownEvent(
        mark.trialType(),
        mark.channel(),
        mark.onsetSeconds(),
        mark.durationSeconds(),
        1,
        false,
        mark.subtype().orElse(""),
        0);
  }

  Mark mark() {
    return Mark.of(onset, duration, kind, channel, artifact ? null : detail);
  }

  /** Whether it is the same event, or is of the same discharge. */
  boolean isOneWith(ShownEvent other) {
    // A page's numbers hold only 53 bits.
    return kind.equals(other.kind)
        && ((onset == other.onset && channel.equals(other.channel))
            || (discharge != 0
                && (double) discharge == (double) other.discharge
                && Math.abs(onset - other.onset) < 1));
  }

  boolean isAlert() {
    return kind.equals("alert");
  }

  public double end() {
    return onset + duration;
  }

  public boolean isSeizure() {
    return kind.equals(EventKind.SEIZURE.label());
  }

  public boolean overlaps(double from, double to) {
    return onset <= to && end() >= from;
  }
}
