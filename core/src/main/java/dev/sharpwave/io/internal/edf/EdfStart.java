package dev.sharpwave.io.internal.edf;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Optional;

/**
 * When an EDF+ file begins, if it is to say so. The header holds whole seconds, and every onset
 * counts from those, so each has the rest of the second added.
 */
public record EdfStart(Optional<LocalDateTime> time, String equipment) {
  private static final DateTimeFormatter FIELDS =
      DateTimeFormatter.ofPattern("dd.MM.yyHH.mm.ss", Locale.ROOT);
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("dd-MMM-yyyy", Locale.US);

  public EdfStart(Optional<LocalDateTime> time) {
    this(time, "X");
  }

  String recordingField() {
    return "Startdate "
        + time.map(DATE::format).orElse("X").toUpperCase(Locale.ROOT)
        + " X X "
        + equipment;
  }

  String dateAndTimeFields() {
    return time.map(FIELDS::format).orElse("01.01.8500.00.00");
  }

  /** A time from the first sample, as an annotation writes it. */
  String onset(BigDecimal seconds) {
    int millis = time.map(start -> start.get(ChronoField.MILLI_OF_SECOND)).orElse(0);
    BigDecimal onset = millis == 0 ? seconds : seconds.add(BigDecimal.valueOf(millis, 3));
    return (onset.signum() < 0 ? "" : "+") + onset.toPlainString();
  }

  /** The list that says when a record starts. */
  String recordList(BigDecimal seconds) {
    return onset(seconds) + EdfAnnotations.AFTER_FIELD + EdfAnnotations.AFTER_FIELD + '\0';
  }
}
