package dev.sharpwave.signal.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelNamesTest {
  private final ChannelNames names =
      new ChannelNames(List.of("EEG Fp1-Ref", "HL2-HL3", "T3", "Cz..", "A 01", "C3-M2"));

  @ParameterizedTest
  @CsvSource({
    "fp1, EEG Fp1-Ref",
    "Ｆｐ１, EEG Fp1-Ref",
    "'F\u00a0p1.', EEG Fp1-Ref",
    "HL2-3, HL2-HL3",
    "hl2 – hl3, HL2-HL3",
    "HL2, HL2-HL3",
    "T7, T3",
    "CZ, Cz..",
    "A1, A 01",
    "C3, C3-M2",
    "h*, HL2-HL3"
  })
  void aNameFindsItsChannel(String name, String label) {
    assertThat(names.matching(name)).containsExactly(label);
  }

  @Test
  void aLooserReadingNeverTakesAnotherContact() {
    assertThat(new ChannelNames(List.of("T3", "T7", "T30")).matching("t3")).containsExactly("T3");
    assertThat(names.matching("HL3")).isEmpty();
  }
}
