package dev.sharpwave.text.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Compares core's JSON with Jackson's. It is in this module because core has no Jackson. */
class JsonObjectTest {
  private static final JSON JACKSON = JSON.std.with(JSON.Feature.WRITE_NULL_PROPERTIES);
  private static final String LETTERS = "ab \"\\/\b\f\n\r\t\0\37\177µ\u2028\uD83D\uDE00";

  private final Random random = new Random(1);

  @Test
  void writesWhatJacksonWrites() throws IOException {
    for (int i = 0; i < 500; i++) {
      Map<String, Object> fields = randomObject(3);
      var ours = (JsonObject) converted(fields);

      assertThat(ours.toLine()).isEqualTo(JACKSON.asString(fields));
      assertThat(ours.toIndented())
          .isEqualToNormalizingNewlines(
              JACKSON.with(JSON.Feature.PRETTY_PRINT_OUTPUT).asString(fields));
      byte[] line = JACKSON.asBytes(fields);
      assertThat(ours.toLineBytes()).hasSize(line.length + 1).startsWith(line).endsWith('\n');
    }
  }

  @Test
  void writesNullForNumbersThatJsonLacks() {
    var json = new JsonObject().with("a", List.of(Double.NaN, Float.NEGATIVE_INFINITY));

    assertThat(json.toLine()).isEqualTo("{\"a\":[null,null]}");
  }

  @Test
  void refusesOtherTypes() {
    assertThatIllegalArgumentException()
        .isThrownBy(new JsonObject().with("time", Instant.EPOCH)::toLine)
        .withMessageContaining("java.time.Instant");
  }

  private Map<String, Object> randomObject(int depth) {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (int n = random.nextInt(5); n > 0; n--) {
      fields.put(randomText(), randomValue(depth));
    }
    return fields;
  }

  private Object randomValue(int depth) {
    return switch (random.nextInt(depth == 0 ? 6 : 8)) {
      case 0 -> null;
      case 1 -> random.nextBoolean();
      case 2 -> random.nextLong();
      case 3 -> random.nextFloat();
      case 4 -> random.nextGaussian() * Math.pow(10, random.nextInt(30) - 15);
      case 5 -> randomText();
      case 6 -> randomObject(depth - 1);
      default -> {
        var items = new Object[random.nextInt(4)];
        Arrays.setAll(items, i -> randomValue(depth - 1));
        yield Arrays.asList(items);
      }
    };
  }

  private String randomText() {
    var text = new StringBuilder();
    random
        .ints(random.nextInt(8), 0, LETTERS.length())
        .forEach(i -> text.append(LETTERS.charAt(i)));
    return text.toString();
  }

  private static Object converted(Object value) {
    if (value instanceof Map<?, ?> fields) {
      var object = new JsonObject();
      fields.forEach((name, field) -> object.with((String) name, converted(field)));
      return object;
    } else if (value instanceof List<?> items) {
      List<Object> list = new ArrayList<>();
      items.forEach(item -> list.add(converted(item)));
      return list;
    }
    return value;
  }
}
