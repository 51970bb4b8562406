package dev.sharpwave.cli;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.Montage;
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

  static final class Fraction implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      if (!text.matches("[0-9]*\\.?[0-9]+") || Double.parseDouble(text) > 1) {
        throw new TypeConversionException("'" + text + "' is not a number from 0 to 1");
      }
      return Double.valueOf(text);
    }
  }

  static final class ScopeWord extends Word<Lsl.Scope> {
    ScopeWord() {
      super(Lsl.Scope.values());
    }
  }

  static final class Threads implements ITypeConverter<Integer> {
    private static final int MOST = 256;

    @Override
    public Integer convert(String text) {
      int count = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : 0;
      if (count < 1 || count > MOST) {
        throw new TypeConversionException("'" + text + "' is not a whole number from 1 to " + MOST);
      }
      return count;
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
