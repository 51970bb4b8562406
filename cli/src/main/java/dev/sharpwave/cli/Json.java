package dev.sharpwave.cli;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Builds and prints JSON objects, whose fields keep their order. */
final class Json {
  private static final JSON WRITER =
      JSON.std.with(JSON.Feature.PRETTY_PRINT_OUTPUT, JSON.Feature.WRITE_NULL_PROPERTIES);
  private static final MathContext DIGITS = new MathContext(6);

  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  /** Adds a string, a boolean, a number, another object or a list. NaN becomes null. */
  Json with(String name, @Nullable Object value) {
    fields.put(name, plain(value));
    return this;
  }

  private static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof Json object) {
      return object.fields;
    } else if (value instanceof List<?> list) {
      return list.stream().map(Json::plain).toList();
    } else if (value instanceof OptionalInt number) {
      return number.isPresent() ? number.getAsInt() : null;
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      return null;
    }
    return value;
  }

  /** Drops the digits of a measurement that are only noise. */
  static double rounded(double value) {
    return Double.isFinite(value) ? BigDecimal.valueOf(value).round(DIGITS).doubleValue() : value;
  }

  /** The object on one line. */
  String toLine() {
    try {
      return WRITER.without(JSON.Feature.PRETTY_PRINT_OUTPUT).asString(fields);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void write(Path file) throws IOException {
    OutputFile.write(file, (WRITER.asString(fields) + '\n').getBytes(StandardCharsets.UTF_8));
  }

  void print(Console console) throws IOException {
    WRITER.asString(fields).lines().forEach(console::result);
  }
}
