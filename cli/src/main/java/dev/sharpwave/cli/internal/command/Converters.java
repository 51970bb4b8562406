package dev.sharpwave.cli.internal.command;

import dev.sharpwave.text.internal.OptionValues;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. An option's type chooses how, so few name a converter. */
public final class Converters {
  private Converters() {}

  static void register(CommandLine parser) {
    register(parser, Duration.class, OptionValues::duration);
    List.of(int.class, Integer.class).forEach(type -> register(parser, type, Integer::valueOf));
    List.of(double.class, Double.class).forEach(type -> register(parser, type, Double::valueOf));
    register(parser, long.class, Long::valueOf);
    for (OptionSpec option : parser.getCommandSpec().options()) {
      Stream.of(option.auxiliaryTypes()).filter(Class::isEnum).forEach(type -> words(parser, type));
    }
  }

  private static <T> void words(CommandLine parser, Class<T> type) {
    register(parser, type, text -> OptionValues.constant(text, type.getEnumConstants()));
  }

  private static <T> void register(CommandLine parser, Class<T> type, Function<String, T> read) {
    String number = type == double.class || type == Double.class ? "a number" : "a whole number";
    parser.registerConverter(
        type,
        text -> {
          try {
            return read.apply(text);
          } catch (NumberFormatException e) {
            throw new TypeConversionException("'" + text + "' is not " + number);
          } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
          }
        });
  }

  static void checkRange(OptionSpec option) {
    Range range = option.userObject() instanceof Field f ? f.getAnnotation(Range.class) : null;
    try {
      if (range != null && option.getValue() instanceof Integer) {
        OptionValues.whole(
            option.originalStringValues().get(0), (int) range.min(), (int) range.max());
      } else if (range != null) {
        OptionValues.number(option.originalStringValues().get(0), range.min(), range.max());
      }
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          "Invalid value for option '" + option.longestName() + "': " + e.getMessage());
    }
  }

  public static double seconds(Duration duration) {
    return duration.toNanos() / 1e9;
  }

  /** The path of a picture. */
  public static final class PngFile implements ITypeConverter<Path> {
    @Override
    public Path convert(String text) {
      if (!text.toLowerCase(Locale.ROOT).endsWith(".png")) {
        throw new TypeConversionException("'" + text + "' does not end in .png");
      }
      return Path.of(text);
    }
  }
}
