package dev.sharpwave.lsl.internal.inlet;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClockProbeTextTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0",
        "-12.5",
        " 86400.000123456\r\n",
        "1.797E9",
        "+4e-05",
        ".5",
        "1797868415.12345678901234567890",
        "123456789012345678901234"
      })
  void readsNumbersAsTheJdkDoes(String text) {
    double expected = Double.parseDouble(text);
    assertThat(ClockProbeText.nextNumber(US_ASCII.encode(text)))
        .isCloseTo(expected, within(2 * Math.ulp(expected)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " ", "-", ".", "1e", "1.2.3", "12x", "nan"})
  void anythingElseIsNaN(String text) {
    assertThat(ClockProbeText.nextNumber(US_ASCII.encode(text))).isNaN();
  }

  @Test
  void writesAProbe() {
    var out = ByteBuffer.allocate(64);
    ClockProbeText.putRequest(out, 70, -1200.000345);
    assertThat(US_ASCII.decode(out.flip()).toString())
        .isEqualTo("LSL:timedata\r\n70 -1200.000345000\r\n");
  }
}
