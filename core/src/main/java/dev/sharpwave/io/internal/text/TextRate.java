package dev.sharpwave.io.internal.text;

import dev.sharpwave.io.internal.input.InputFile;
import dev.sharpwave.io.internal.reader.ReadContext;
import dev.sharpwave.io.internal.reader.Timeline;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The rate of a text file: as given, as the file states it, or by its time column. Never guessed.
 */
final class TextRate {
  private static final Pattern STATED =
      Pattern.compile(
          "(?i)\\b(?:sampl(?:e|ing)[ _-]?(?:rate|freq(?:uency)?)|srate|sfreq|fs|rate)(?:[ _]?[(\\[]?(k?hz)[)\\]]?)?[\\s\"]{0,9}[=:,;\\s][\\s\"]{0,9}(\\d{1,9}(?:[.,]\\d{1,12})?)\\s{0,9}(k?hz)?");

  /** A rate below this, from times with no unit, more likely means that they are milliseconds. */
  private static final double LEAST_UNLABELLED_HZ = 8.5;

  private static final double ROUNDING_SHARE = 5e-4;
  private static final double NOTICED_SHARE = 0.01;

  private final InputFile file;
  private final ReadContext context;
  private final double knownHz;
  private final double secondsPerUnit;
  private final double expectedHz;

  TextRate(InputFile file, ReadContext context, TextLayout layout, TextColumns columns)
      throws IOException {
    this.file = file;
    this.context = context;
    double statedHz = stated(layout.preamble());
    knownHz = context.options().sampleRateHz().orElse(statedHz);
    if (knownHz > SignalSpec.MAX_RATE_HZ) {
      throw file.error(
          "the sample rate that it states is over the limit of %s Hz"
              .formatted((long) SignalSpec.MAX_RATE_HZ));
    } else if (Math.abs(knownHz / statedHz - 1) > 1e-9) {
      context.warn(
          "the file states %s Hz; using the %s Hz that were given"
              .formatted(Text.plain(statedHz), Text.plain(knownHz)));
    }
    double[] times = layout.rows().stream().mapToDouble(columns::time).toArray();
    double perUnit = Timeline.roughRateHz(times);
    double unit = unit(columns.timeUnit(), times[0], perUnit);
    double timedHz = perUnit / unit;
    if (knownHz > 0 && !(Math.abs(timedHz / knownHz - 1) < 0.25)) {
      if (timedHz > 0) {
        context.warn("the time column suggests " + Text.rounded(timedHz) + " Hz, and is ignored");
      }
      unit = Double.NaN;
    } else if (!(knownHz > 0) && !(timedHz >= 1e-6 && timedHz <= SignalSpec.MAX_RATE_HZ)) {
      throw unknown(
          columns.hasTime()
              ? "its time column gives no clear sample rate"
              : "it states no sample rate and has no time column");
    }
    secondsPerUnit = unit;
    expectedHz = knownHz > 0 ? knownHz : timedHz;
  }

  double expectedHz() {
    return expectedHz;
  }

  /** NaN if the time column is not to be used. */
  double secondsPerUnit() {
    return secondsPerUnit;
  }

  /** The rate, once all times have been seen. */
  double settle(Timeline timeline) throws IOException {
    double measuredHz = timeline.measuredHz();
    if (timeline.resets() > 0) {
      context.warn("the time column runs backward; the rows are read one after another");
    }
    if (knownHz > 0) {
      if (Math.abs(measuredHz / knownHz - 1) > NOTICED_SHARE && timeline.contradicts(knownHz)) {
        context.warn(
            "the time column gives %s Hz; using %s Hz"
                .formatted(Text.rounded(measuredHz), Text.plain(knownHz)));
      }
      return knownHz;
    } else if (Double.isNaN(measuredHz)) {
      throw unknown("its time column gives no clear sample rate");
    }
    double wholeHz = Math.rint(measuredHz);
    boolean whole =
        Math.abs(wholeHz / measuredHz - 1) < ROUNDING_SHARE && !timeline.contradicts(wholeHz);
    return whole ? wholeHz : BigDecimal.valueOf(measuredHz).round(new MathContext(7)).doubleValue();
  }

  private double unit(String written, double first, double perUnit) {
    if (written.matches("ms|msec|milli.*")) {
      return 1e-3;
    } else if (written.matches("[u\\u00b5\\u03bc]s|micro.*")) {
      return 1e-6;
    } else if (written.matches("ns|nano.*")) {
      return 1e-9;
    } else if (written.matches("s|sec.*")) {
      return 1;
    }
    for (double unit : new double[] {1, 1e-3, 1e-6, 1e-9}) {
      // A known rate shows the unit; so does a date between 2001 and 2096, counted from 1970.
      if (knownHz > 0
          ? Math.abs(perUnit / unit / knownHz - 1) < 0.25
          : first * unit > 1e9 && first * unit < 4e9) {
        return unit;
      }
    }
    return written.isEmpty() && perUnit >= LEAST_UNLABELLED_HZ ? 1 : Double.NaN;
  }

  private static double stated(List<String> preamble) {
    for (String line : preamble) {
      Matcher rate = STATED.matcher(line);
      // A bare "rate" could be the heart's.
      if (rate.find()
          && (!rate.group().toLowerCase(Locale.ROOT).startsWith("rate")
              || rate.group(1) != null
              || rate.group(3) != null)) {
        boolean kilo =
            "khz".equalsIgnoreCase(rate.group(1)) || "khz".equalsIgnoreCase(rate.group(3));
        // No amplifier runs at "2,048" Hz in the sense of two hertz.
        String digits =
            !kilo && rate.group(2).matches("\\d{1,2},\\d{3}")
                ? rate.group(2).replace(",", "")
                : rate.group(2);
        double hz = Text.number(digits) * (kilo ? 1000 : 1);
        if (hz >= 1e-6) {
          return hz;
        }
      }
    }
    return Double.NaN;
  }

  private IOException unknown(String why) {
    return file.error(why + "; give it with --rate");
  }
}
