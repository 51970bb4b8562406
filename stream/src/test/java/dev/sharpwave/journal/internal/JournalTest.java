package dev.sharpwave.journal.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.internal.BedClock;
import dev.sharpwave.detect.Status;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JournalTest {
  private static final JournalLine GAP =
      JournalLine.of(Status.of(Status.Kind.GAP, 5, 10, "a \"gap\"\n"));

  private static final BedClock CLOCK = new BedClock(null, () -> 0);

  @TempDir Path folder;

  private static byte[] sample() throws IOException {
    try (InputStream in = JournalTest.class.getResourceAsStream("version-1.jsonl")) {
      return in.readAllBytes();
    }
  }

  private static Journal runOnce(Path file) throws IOException {
    Journal journal = Journal.open(file, CLOCK);
    journal.finish();
    journal.run();
    return journal;
  }

  private static List<String> kinds(String text) {
    return text.lines()
        .map(line -> JournalReader.parse(line.getBytes(UTF_8)).orElseThrow().get("kind"))
        .toList();
  }

  @Test
  void aFileThatIsMovedAwayIsStartedAgain(@TempDir Path logs) throws Exception {
    Path path = logs.resolve("bed.jsonl");
    try (JournalFile disk = JournalFile.open(path, new JournalReader())) {
      disk.append("one\n".getBytes(UTF_8), false);
      Files.move(path, logs.resolve("old.jsonl"));
      disk.append("two\n".getBytes(UTF_8), false);
    }
    assertThat(logs.resolve("old.jsonl")).hasContent("one");
    assertThat(path).hasContent("two");
  }

  @Test
  void aJournalOfVersionOneOpensWhole() throws Exception {
    Path file = Files.write(folder.resolve("j"), sample());
    assertThat(runOnce(file).unacknowledged())
        .extracting(Alert::cause)
        .containsExactlyInAnyOrder(
            Alert.Cause.SEIZURE, Alert.Cause.SIGNAL_LOST, Alert.Cause.SIGNAL_LOST);
    assertThat(Files.readString(file))
        .startsWith(new String(sample(), UTF_8))
        .containsPattern("\"unreadable_lines\":0,.*}\n$");
  }

  @Test
  void aJournalCutAtAnyByteIsMendedAndLosesNoWholeLine() throws Exception {
    String whole = new String(sample(), UTF_8);
    int secondEnd = whole.indexOf('\n', whole.indexOf('\n') + 1);
    for (int cut = 0; cut <= secondEnd + 1; cut += cut < 12 || cut > secondEnd - 4 ? 1 : 13) {
      String kept = whole.substring(0, cut);
      Path file =
          Files.writeString(
              folder.resolve("j"), kept + (cut % 2 == 0 || kept.endsWith("}") ? "" : "\0\0\0"));
      runOnce(file);
      String after = Files.readString(file);
      boolean torn = cut > 0 && !kept.endsWith("\n") && !kept.endsWith("}");
      assertThat(after).startsWith(torn ? kept.substring(0, kept.lastIndexOf('\n') + 1) : kept);
      assertThat(kinds(after).contains("mended")).isEqualTo(torn);
      assertThat(kinds(after)).endsWith("started");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "onset\tduration\n1\t2",
        "0       X X X",
        "{\"a\":1}",
        "{\"version\":2,\"kind\":\"started\"}\n{"
      })
  void anotherFileIsLeftAlone(String text) throws Exception {
    Path file = Files.writeString(folder.resolve("j"), text);
    assertThatThrownBy(() -> Journal.open(file, CLOCK))
        .hasMessageMatching(".*(not a Sharpwave journal|newer Sharpwave).*");
    assertThat(file).content().isEqualTo(text);
  }

  @Test
  void aDiskThatFailsInAnyWayIsAProblemAndHoldsNobodyUp() {
    Disk broken =
        new Disk() {
          @Override
          public void append(byte[] lines, boolean force) {
            throw new InternalError("bad sector");
          }

          @Override
          public void close() {}
        };
    var journal = new Journal("j", broken, new JournalReader(), CLOCK);
    Journal.Ticket ticket = journal.add(GAP);
    journal.run();

    ticket.awaitWritten();
    assertThat(journal.problem()).contains("bad sector");
  }

  @Test
  void aLineKeepsTheBytesOfVersionOne() throws Exception {
    Journal journal = Journal.open(folder.resolve("j"), CLOCK);
    String text = "µ \"\\/\t\u001f\u007f \uD83D\uDE00";
    journal.add(JournalLine.of(Status.of(Status.Kind.GAP, 1, 1e4, text).lasting(5).onChannel("A")));
    journal.finish();
    journal.run();

    assertThat(Files.readAllLines(folder.resolve("j")).get(1))
        .matches(
            "\\{\"version\":1,\"kind\":\"gap\",\"time\":\"[^\"]+Z\",\"run\":\"[-0-9a-f]{13}\",.*")
        .contains(
            "\"seq\":1,\"onset\":1.0E-4,\"duration\":5.0E-4,\"channel\":\"A\","
                + "\"message\":\"µ \\\"\\\\/\\t\\u001F\u007f \\uD83D\\uDE00\",");
  }

  /** A disk that waits for a permit to answer, and is full while told so. */
  private static final class ScriptedDisk implements Disk {
    final Semaphore answers = new Semaphore(0);
    final StringBuilder text = new StringBuilder();
    volatile boolean full;

    @Override
    public void append(byte[] lines, boolean force) throws IOException {
      answers.acquireUninterruptibly();
      if (full) {
        throw new IOException("No space left on device");
      }
      text.append(new String(lines, UTF_8));
    }

    @Override
    public void close() {}
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void linesWaitForADiskThatIsFullOrStuckAndWhatOverflowsIsCounted(boolean full) throws Exception {
    var disk = new ScriptedDisk();
    disk.full = full;
    disk.answers.release(full ? 1 : 0);
    var journal = new Journal("j", disk, new JournalReader(), CLOCK);
    Journal.Ticket ticket = journal.add(GAP);
    var writer = new Thread(journal);
    writer.start();
    ticket.awaitWritten();
    assertThat(journal.problem()).contains(full ? "No space left" : "does not answer");
    for (int i = 0; i < 32_770; i++) {
      journal.add(GAP);
    }
    disk.full = false;
    disk.answers.release(100);
    journal.finish();
    writer.join();
    assertThat(journal.problem()).isNull();
    assertThat(kinds(disk.text.toString()))
        .hasSize(32_771)
        .startsWith("started", "gap")
        .endsWith("lines_dropped");
    assertThat(disk.text).containsPattern("\"count\":2,.*}\n$");
  }
}
