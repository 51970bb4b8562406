package dev.sharpwave.alert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RuleFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE"})
  void readsAFileAsWindowsSavesIt(String charset) throws Exception {
    String text =
        """
        # Bed 4
        [left side]
        when = spike_rate
        Above = 30/min   ; usual: 12
        clear_at = 20
        window = 2 min
        channels = HL#1, Ü2
        summed = yes
        priority = HIGH
        refractory = 0.5h

        [cable]
        when = signal_lost
        clear_after = 10
        """;
    Path file =
        Files.writeString(
            folder.resolve("a.ini"),
            "\uFEFF" + text.replace("\n", "\r\n"),
            Charset.forName(charset));
    AlertRule left =
        AlertRule.spikeRate(30)
            .withName("left side")
            .withClearPerMinute(20)
            .withWindow(Duration.ofMinutes(2))
            .withChannels(List.of("HL#1", "Ü2"))
            .withSummed(true)
            .withPriority(Alert.Priority.HIGH)
            .withRefractory(Duration.ofMinutes(30));
    assertThat(AlertRule.read(file))
        .usingRecursiveComparison()
        .isEqualTo(
            List.of(
                left,
                AlertRule.signalLost().withName("cable").withClearAfter(Duration.ofSeconds(10))));
  }

  @Test
  void readsTheRulesOfASeizuresCourse() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("a.ini"),
            "[long]\nwhen = long_seizure\nwindow = 3 min\n[share]\nwhen = seizure_burden\nabove = 12.5 %\n");
    assertThat(AlertRule.read(file))
        .usingRecursiveComparison()
        .isEqualTo(
            List.of(
                AlertRule.longSeizure().withName("long").withWindow(Duration.ofMinutes(3)),
                AlertRule.seizureBurden(12.5).withName("share")));
    Files.writeString(file, "[share]\nwhen = seizure_burden\nabove = 0.1\n");
    assertThatThrownBy(() -> AlertRule.read(file)).hasMessageContaining("such as 10%");
  }

  @Test
  void aCommaIsADecimalMarkUnlessItCouldGroupThousands() throws Exception {
    Path file = Files.writeString(folder.resolve("a.ini"), "[a]\nwhen = spike_rate\nabove = 0,5\n");
    assertThat(AlertRule.read(file))
        .usingRecursiveComparison()
        .isEqualTo(List.of(AlertRule.spikeRate(0.5).withName("a")));
    Files.writeString(file, "[a]\nwhen = spike_rate\nabove = 1,200\n");
    assertThatThrownBy(() -> AlertRule.read(file)).hasMessageContaining("could be 1200 or 1.2");
  }

  @Test
  void namesEachMistakeByLine() throws Exception {
    String text =
        """
        priority = low
        [a]
        when = spike_rate
        above = 10
        clear_at = 11
        window = soon
        treshold = 3
        [b]
        when = seizure
        channels = A
        [c]
        when = hfo_rate
        [d]
        when = fire
        """;
    Path file = Files.writeString(folder.resolve("a.ini"), text);
    assertThatThrownBy(() -> AlertRule.read(file))
        .hasMessageContainingAll(
            "a.ini",
            "line 1: a rule begins",
            "line 5: the rate to clear at is 11",
            "line 6: 'soon'",
            "line 7: 'treshold'",
            "line 10: only a rule for a",
            "line 12: a rate needs",
            "line 14: 'fire' is not one of seizure");
  }
}
