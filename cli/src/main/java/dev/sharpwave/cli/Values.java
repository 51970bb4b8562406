package dev.sharpwave.cli;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads options' values. What these refuse is wrong usage. */
final class Values {
  private Values() {}

  /** An enum's constant by the word that users know it by. */
  abstract static class Word<E extends Enum<E>> implements ITypeConverter<E> {
    private final List<E> constants;

    Word(E[] constants) {
      this.constants = Arrays.asList(constants);
    }

    @Override
    public E convert(String text) {
      List<String> words = constants.stream().map(constant -> word(constant.name())).toList();
      int index = words.indexOf(word(text.strip()));
      if (index < 0) {
        throw new TypeConversionException(
            "'" + text + "' is not one of " + String.join(", ", words));
      }
      return constants.get(index);
    }

    private static String word(String name) {
      return name.toLowerCase(Locale.ROOT).replace("hz_", "").replace('_', '-');
    }
  }

  static final class KindWord extends Word<EventKind> {
    KindWord() {
      super(EventKind.values());
    }
  }

  static final class MontageWord extends Word<Montage> {
    MontageWord() {
      super(Montage.values());
    }
  }

  static final class MainsWord extends Word<Mains> {
    MainsWord() {
      super(Mains.values());
    }
  }

  static final class PresetWord extends Word<Preset> {
    PresetWord() {
      super(Preset.values());
    }
  }

  static final class FormatWord extends Word<EventFormat> {
    FormatWord() {
      super(EventFormat.values());
    }
  }

  static final class RateHz extends Range {
    RateHz() {
      super(0.001, SignalSpec.MAX_RATE_HZ);
    }
  }

  static final class Fraction extends Range {
    Fraction() {
      super(0, 1);
    }
  }

  static final class ScopeWord extends Word<Lsl.Scope> {
    ScopeWord() {
      super(Lsl.Scope.values());
    }
  }

  /** A whole number from 1 up. */
  abstract static class Whole implements ITypeConverter<Integer> {
    private final int most;

    Whole(int most) {
      this.most = most;
    }

    @Override
    public Integer convert(String text) {
      int count = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : 0;
      if (count < 1 || count > most) {
        throw new TypeConversionException("'" + text + "' is not a whole number from 1 to " + most);
      }
      return count;
    }
  }

  /** A number between two bounds, neither of them negative. */
  abstract static class Range implements ITypeConverter<Double> {
    private final double least;
    private final double most;

    Range(double least, double most) {
      this.least = least;
      this.most = most;
    }

    @Override
    public Double convert(String text) {
      double value = text.matches("[0-9]*\\.?[0-9]+") ? Double.parseDouble(text) : -1;
      if (value < least || value > most) {
        throw new TypeConversionException(
            "'"
                + text
                + "' is not a number from "
                + Figures.plain(least)
                + " to "
                + Figures.plain(most));
      }
      return value;
    }
  }

  static final class Threads extends Whole {
    Threads() {
      super(256);
    }
  }

  static final class PngFile implements ITypeConverter<Path> {
    @Override
    public Path convert(String text) {
      if (!text.toLowerCase(Locale.ROOT).endsWith(".png")) {
        throw new TypeConversionException("'" + text + "' does not end in .png");
      }
      return Path.of(text);
    }
  }

  static final class Seconds implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      return Duration.ofNanos(Math.round(positive(text, "") * 1e9));
    }
  }

  static final class Speed implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return text.equals("max") ? Double.POSITIVE_INFINITY : positive(text, ", or max");
    }
  }

  static double seconds(Duration duration) {
    return duration.toNanos() / 1e9;
  }

  private static double positive(String text, String alternative) {
    double value = text.matches("[0-9]*\\.?[0-9]+") ? Double.parseDouble(text) : 0;
    if (value < 0.001 || value > 1e9) {
      throw new TypeConversionException(
          "'" + text + "' is not a number from 0.001 to 1000000000" + alternative);
    }
    return value;
  }
}
