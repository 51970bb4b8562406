package dev.sharpwave.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsageTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"demo", "detect", "report", "watch", "streams", "replay", "simulate", "bench"})
  void eachCommandIsListedAndHasHelp(String command) throws Exception {
    assertThat(Run.start("--help").exits(0).out()).contains("  " + command, "not a medical device");
    Run help = Run.start(command, "--help").exits(0);
    assertThat(help.out()).startsWith("Usage: sharpwave " + command);
    assertThat(help.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "detcet|Did you mean detect",
        "detect|FILE",
        "mark|at least one RECORDING",
        "detect a.edf --threads two|'two' is not a whole number",
        "detect a.edf --sensitivity NaN|from 0 to 1",
        "detect a.edf --events spike,blink|spike, hfo",
        "detect a.edf --montage ring|as-recorded, bipolar, longitudinal, average",
        "detect a.edf --mains 55|50, 60",
        "detect a.edf --threads 0|from 1 to",
        "report a.edf --gallery -1|from 0 to 500",
        "watch|--stream",
        "watch --stream a --seconds NaN|--seconds",
        "watch --stream a --acknowledge-earlier|needs --journal",
        "watch --stream a --webhook ftp://127.0.0.1/a|http:// or https://",
        "watch --stream a --clips c --clip-seconds 601|at most 600",
        "streams --scope world|local, lan",
        "streams --peer a/b|a/b",
        "replay a.edf --speed 0|or max",
        "simulate a --channels 0|0 channels",
        "simulate a --snr loud|--snr",
        "bench --channels 0|from 1 to 16384",
        "bench --chunk 500|from 0.1 to 100",
        "bench --wait nap|idle, yield, spin",
        "bench --quick|needs --jmh",
        "bench --jmh --storm|does not go with --jmh",
        "bench --floor --budget 5|does not go with --floor",
        "demo --seconds -1|--seconds"
      })
  void wrongUsageIsStatus2AndSaysWhy(String line, String cause) throws Exception {
    Run run = Run.start((Object[]) line.split(" ")).exits(2);
    assertThat(run.err()).startsWith("sharpwave: error: ").contains(cause);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void noCommandListsTheCommands() throws Exception {
    assertThat(Run.start().exits(2).err()).contains("Commands:", "detect");
  }

  @Test
  void messagesCannotDriveTheTerminal() throws Exception {
    assertThat(Run.start("detect", "a\033[2J.edf").exits(1).err()).contains("a\\x1b[2J.edf");
  }
}
