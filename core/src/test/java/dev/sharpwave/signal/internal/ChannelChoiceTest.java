package dev.sharpwave.signal.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelChoiceTest {
  private static final List<String> LABELS =
      List.of("EEG Fp1-Ref", "T3", "POL A'1", "POL A'2", "Cz..", "T4", "T8");

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "FP1,EEG Fp1-Ref",
        "T7,T3",
        "T8,T8",
        "a'1,POL A'1",
        "A'*,POL A'1|POL A'2",
        "EEG Cz-REF,Cz.."
      })
  void namesResolveAsPeopleTypeThem(String name, String expected) {
    assertThat(LABELS.stream().filter(ChannelChoice.of(LABELS, List.of(name), List.of())))
        .containsExactly(expected.split("\\|", -1));
  }

  @Test
  void anUnknownNameIsAnErrorOnlyIfItWasWanted() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ChannelChoice.of(LABELS, List.of("O9"), List.of()))
        .withMessageContaining("'O9'");
    ChannelChoice choice = ChannelChoice.of(LABELS, List.of(), List.of("T*", "O9"));
    assertThat(LABELS.stream().filter(choice)).hasSize(4);
    assertThat(choice.unmatchedExclusions()).containsExactly("O9");
  }
}
