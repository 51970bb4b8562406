package dev.sharpwave.flink;

import static dev.sharpwave.flink.WardFileSystem.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.flink.WardFileSystem.Request;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The job on a mini-cluster with parallelism 2, against the real {@code sharpwave detect}. */
class DetectJobTest {
  private static final String PLAIN = ROOT + "/plain";
  private static final String SUMMARY = "7 searched, 0 skipped as finished, 0 failed";
  private static final long MIDWAY_BYTES = 100_000;

  @TempDir static Path disk;
  private static Map<String, String> expected;

  @BeforeAll
  static void searchAPlainFolderWithDetect() throws Exception {
    Path plain = disk.resolve("plain");
    Recordings.edf(plain.resolve("night.edf"), 60);
    Recordings.edf(plain.resolve("bed 3/10:15 100%25 Ü?#.EDF"), 15);
    Recordings.edf(plain.resolve("bed 3/a:b/twin.edf"), 15);
    Recordings.csv(plain.resolve("bed 3/a:b/twin.csv"), 15);
    Recordings.brainVision(plain.resolve("vision/run.vhdr"), "données 5%", 40);
    Recordings.xdf(plain.resolve("lab.xdf"), 15);
    Recordings.edf(plain.resolve("marked_eeg.edf"), 15);
    Files.writeString(plain.resolve("marked_channels.tsv"), "name\tstatus\nHL2\tbad\n");
    Files.writeString(plain.resolve("notes.txt"), "Slept badly.\n");
    Recordings.edf(plain.resolve(".trash/old.edf"), 1);
    assertThat(Ran.detect(plain, "--out", disk.resolve("expected")).exits(0)).contains(SUMMARY);
    expected = contents("expected");
    assertThat(expected).hasSize(14);
    assertThat(expected.get("night_events.tsv")).contains("\tspike\t", "\thfo\t");
    assertThat(expected.get("marked_events.json")).contains("HL2");
  }

  @BeforeEach
  void mendTheFileSystem() {
    WardFileSystem.disk = disk.toFile();
    WardFileSystem.watcher = (request, name, position) -> {};
  }

  @Test
  void twoTasksWriteWhatDetectWritesAndTakeTheLargestFirst() throws Exception {
    Thread client = Thread.currentThread();
    var bothAtWork = new CountDownLatch(2);
    Map<Thread, String> first = new ConcurrentHashMap<>();
    List<InetAddress> listening = new CopyOnWriteArrayList<>();
    WardFileSystem.watcher =
        (request, name, position) -> {
          if (request == Request.OPEN
              && !client.equals(Thread.currentThread())
              && first.putIfAbsent(Thread.currentThread(), name) == null) {
            listening.addAll(
                Files.exists(ListeningSockets.TABLES) ? ListeningSockets.addresses() : List.of());
            bothAtWork.countDown();
            await(bothAtWork);
          }
        };
    assertThat(Ran.job(PLAIN, "--out", ROOT + "/same").exits(0))
        .contains(SUMMARY, "skipped " + PLAIN + "/notes.txt")
        .doesNotContain("restarted");
    assertThat(contents("same")).isEqualTo(expected);
    assertThat(first.values()).containsExactlyInAnyOrder("run.vhdr", "twin.csv");
    if (Files.exists(ListeningSockets.TABLES)) {
      assertThat(listening).isNotEmpty().allMatch(InetAddress::isLoopbackAddress);
    }
  }

  @Test
  void aTaskThatFailsMidwayThroughARecordingIsRestarted() throws Exception {
    var cutOff = new AtomicReference<Thread>();
    List<String> opened = new CopyOnWriteArrayList<>();
    WardFileSystem.watcher =
        (request, name, position) -> {
          if (request == Request.OPEN) {
            opened.add(name);
          } else if (request == Request.READ
              && name.equals("night.edf")
              && position > MIDWAY_BYTES) {
            cutOff.compareAndSet(null, Thread.currentThread());
          }
          // That task never reaches the file system again, so only a new one can finish its work.
          if (Thread.currentThread().equals(cutOff.get())) {
            throw new IOException("connection reset");
          }
        };
    assertThat(Ran.job(PLAIN, "--out", ROOT + "/restarted", "--force").exits(0))
        .contains(SUMMARY, "were restarted: 1");
    assertThat(contents("restarted")).isEqualTo(expected);
    assertThat(opened).filteredOn("night.edf"::equals).hasSize(2);
    assertThat(opened)
        .as("what the failed task had finished is not searched again")
        .containsOnlyOnce("twin.csv", "données 5%.eeg");
  }

  @Test
  void aTaskThatDiesInWritingATableLeavesNoPartOfIt() throws Exception {
    var dead = new AtomicReference<Thread>();
    WardFileSystem.watcher =
        (request, name, position) -> {
          if (request == Request.WRITE && name.equals("onset")) {
            dead.compareAndSet(null, Thread.currentThread());
          }
          if (Thread.currentThread().equals(dead.get())) {
            throw new LinkageError("the task dies");
          }
        };
    assertThat(Ran.job(PLAIN, "--out", ROOT + "/died").exits(0))
        .contains(SUMMARY, "were restarted: 1");
    assertThat(contents("died")).isEqualTo(expected);
  }

  @Test
  void passingFaultsChangeNothing() throws Exception {
    Set<String> due = ConcurrentHashMap.newKeySet();
    due.addAll(
        List.of(
            "LIST bed 3",
            "LIST vision",
            "STATUS marked_channels.tsv",
            "OPEN lab.xdf",
            "READ night.edf",
            "READ twin.csv",
            "WRITE onset",
            "CHANGE run_events.tsv"));
    WardFileSystem.watcher =
        (request, name, position) -> {
          if ((request != Request.READ || position > MIDWAY_BYTES)
              && due.remove(request + " " + name)) {
            switch (name) {
              case "night.edf" -> throw new EOFException();
              case "lab.xdf" -> throw new IllegalStateException("slow down");
              default -> throw new IOException("timed out");
            }
          }
        };
    assertThat(Ran.job(PLAIN, "--out", ROOT + "/flaky").exits(0))
        .contains(SUMMARY)
        .doesNotContain("restarted");
    assertThat(due).isEmpty();
    assertThat(contents("flaky")).isEqualTo(expected);
  }

  @Test
  void anUnreadableFileIsListedAndCostsNoOtherTable() throws Exception {
    Path broken = disk.resolve("plain/broken.edf");
    Files.write(broken, Arrays.copyOf(Files.readAllBytes(disk.resolve("plain/night.edf")), 300));
    try {
      String cause =
          Ran.detect(broken.getParent(), "--out", disk.resolve("expected"))
              .exits(1)
              .lines()
              .filter(line -> line.startsWith("sharpwave: error: "))
              .findFirst()
              .orElseThrow();
      assertThat(Ran.job(PLAIN, "--out", ROOT + "/unreadable").exits(1))
          .contains(
              "7 searched, 0 skipped as finished, 1 failed", cause.replace(disk.toString(), ROOT))
          .doesNotContain("restarted");
      assertThat(contents("unreadable")).isEqualTo(expected);
    } finally {
      Files.delete(broken);
    }
  }

  @Test
  void aRerunDoesWhatIsLeftAndKeepsWhatIsNotOurs() throws Exception {
    Path theirs = Files.createDirectories(disk.resolve("rerun")).resolve("night_events.tsv");
    Files.writeString(theirs, "marked by a person");
    WardFileSystem.watcher =
        (request, name, position) -> {
          if (request == Request.OPEN && name.equals("twin.csv")) {
            throw new IOException("a block is lost");
          } else if (request == Request.OPEN && name.equals("lab.xdf")) {
            throw new AccessDeniedException(name);
          }
        };
    assertThat(Ran.job(PLAIN, "--out", ROOT + "/rerun").exits(1))
        .contains(
            "4 searched, 0 skipped as finished, 3 failed", "night_events.tsv exists; use --force",
            "twin.csv: the file system failed 4 times: a block is lost",
                "lab.xdf: permission denied");
    assertThat(theirs).hasContent("marked by a person");

    mendTheFileSystem();
    Files.setLastModifiedTime(disk.resolve("rerun/vision/run_events.tsv"), FileTime.fromMillis(0));
    assertThat(Ran.job(PLAIN, "--out", ROOT + "/rerun").exits(1))
        .contains("3 searched, 3 skipped as finished, 1 failed");
    assertThat(Ran.job(PLAIN, "--out", ROOT + "/rerun", "--force").exits(0)).contains(SUMMARY);
    assertThat(contents("rerun")).isEqualTo(expected);
  }

  @Test
  void aLocalFolderMayHoldColonsAndLinks() throws Exception {
    Path local = Files.createDirectories(disk.resolve("local"));
    for (File file : disk.resolve("plain").toFile().listFiles()) {
      Files.createSymbolicLink(local.resolve(file.getName()), file.toPath());
    }
    Files.createSymbolicLink(local.resolve("loop"), local);
    Files.createSymbolicLink(local.resolve("unfetched.nii"), disk.resolve("nowhere"));
    Files.createSymbolicLink(local.resolve("unfetched.edf"), disk.resolve("nowhere"));
    assertThat(Ran.job(local).exits(1))
        .contains("7 searched, 0 skipped as finished, 1 failed", "unfetched.edf: no such file");
    assertThat(contents("local/derivatives/sharpwave")).isEqualTo(expected);
  }

  @Test
  void aBidsDataSetIsSearchedWithEveryOptionAsDetectDoes() throws Exception {
    Path bids = disk.resolve("bids");
    Recordings.edf(bids.resolve("sub-1/ses-a/ieeg/sub-1_ses-a_task-a_ieeg.edf"), 20);
    Recordings.brainVision(
        bids.resolve("sub-2/ieeg/sub-2_task-b_ieeg.vhdr"), "sub-2_task-b_ieeg", 20);
    Recordings.edf(bids.resolve("sourcedata/sub-1_ieeg.edf"), 1);
    Files.writeString(bids.resolve("dataset_description.json"), "{}");
    Files.writeString(bids.resolve("task-a_channels.tsv"), "name\tstatus\nHL2\tbad\n");
    Path model = disk.resolve("own.swm");
    ShippedModel.of(Preset.PAPER).save(model);

    assertSameAsDetect(
        "bids-a",
        "--sensitivity=0.8 --events hfo --mains 60 --events=spike --format tsv --hop .05",
        "--model",
        model.toString());
    assertThat(contents("bids-a").get("sub-1/ses-a/ieeg/sub-1_ses-a_task-a_events.tsv"))
        .contains("HL1")
        .doesNotContain("HL2");
    assertSameAsDetect(
        "bids-b",
        "--exclude X1,X2 --clean --channels HL* --stream 1 --rate 500 --all-channels --montage bipolar --preset default --mains off");
    assertThat(contents("bids-b").get("sub-2/ieeg/sub-2_task-b_events.tsv")).contains("HL1-HL2");
    assertSameAsDetect("bids-c", "--grid HL=2 --montage bipolar --all-channels --desc grid");
    assertThat(contents("bids-c")).containsKey("sub-2/ieeg/sub-2_task-b_desc-grid_events.tsv");
  }

  @Test
  void everyOptionOfDetectThatSuitsAJobOfTablesIsKnown() throws Exception {
    List<String> options =
        Pattern.compile("(?m)^ {2}(?:-., | {4})(--[a-z-]+)")
            .matcher(Ran.detect("--help").exits(0))
            .results()
            .map(found -> found.group(1))
            .filter(option -> !option.matches("--threads|--version|--keep-start"))
            .toList();
    assertThat(options).contains("--model", "--out");
    assertThat(Ran.job("--help").exits(0)).contains(options);
  }

  @Test
  void mistakesAreNamedBeforeAnyJobStarts() throws Exception {
    Files.createDirectories(disk.resolve("empty"));
    assertThat(Ran.job().exits(2)).contains("give one folder");
    assertThat(Ran.job(PLAIN, "--montag", "bipolar").exits(2)).contains("--montag");
    assertThat(Ran.job(PLAIN, "--events", "spike,blink").exits(2))
        .contains("'blink' is not one of");
    assertThat(Ran.job(PLAIN, "--sensitivity", "2").exits(2)).contains("from 0 to 1");
    assertThat(Ran.job(PLAIN, "--format", "edf").exits(2)).contains("not one of tsv");
    assertThat(Ran.job(PLAIN, "--model", PLAIN + "/notes.txt").exits(1)).contains("notes.txt");
    assertThat(Ran.job(PLAIN, "--out", PLAIN + "/notes.txt").exits(1))
        .contains("must name a folder");
    assertThat(Ran.job(PLAIN + "/night.edf").exits(1)).contains("not a folder");
    assertThat(Ran.job(ROOT + "/empty").exits(1)).contains("there is no recording");
    assertThat(Ran.job(ROOT + "/gone\u001b").exits(1))
        .contains("gone\\x1b: no such file or folder");
    assertThat(Ran.job("nothing:/eeg").exits(1)).contains("no file system for nothing://");
  }

  private static void assertSameAsDetect(String out, String options, String... more)
      throws Exception {
    List<String> words =
        Stream.concat(Arrays.stream(options.split(" ", -1)), Arrays.stream(more)).toList();
    Ran.detect(
            Stream.concat(
                    Stream.of(disk + "/bids", "--out=" + disk.resolve(out + "-expected")),
                    words.stream())
                .toArray())
        .exits(0);
    Ran.job(
            Stream.concat(Stream.of(ROOT + "/bids", "--out=" + ROOT + "/" + out), words.stream())
                .toArray())
        .exits(0);
    assertThat(contents(out)).hasSize(5).isEqualTo(contents(out + "-expected"));
  }

  /** Every file under a folder, hidden ones too, with a character for each of its bytes. */
  private static Map<String, String> contents(String folder) throws IOException {
    Path top = disk.resolve(folder);
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(top)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(
            top.relativize(file).toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return contents;
  }

  private static void await(CountDownLatch latch) throws InterruptedIOException {
    try {
      assertThat(latch.await(60, TimeUnit.SECONDS)).as("two tasks run at once").isTrue();
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
  }
}
