package dev.sharpwave.cli.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.cli.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataSetTest {
  @TempDir Path root;

  @Test
  void aChangeToAnInheritedChannelsTableIsSearchedAgain() throws Exception {
    Files.writeString(root.resolve("dataset_description.json"), "{}");
    Path edf =
        Run.simulate(
            Files.createDirectories(root.resolve("sub-1/eeg")), "sub-1_task-a_eeg", 250, 40);
    Path events = root.resolve("derivatives/sharpwave/sub-1/eeg/sub-1_task-a_events.tsv");
    String channel = Run.start("detect", edf).exits(0).column(3).get(0);
    Run.start("detect", root).exits(0);
    assertThat(events).content().contains(channel);
    assertThat(Run.start("detect", root).exits(0).err()).contains("0 searched");

    Files.setLastModifiedTime(edf, FileTime.fromMillis(0));
    Files.setLastModifiedTime(events, FileTime.fromMillis(10_000));
    Files.writeString(root.resolve("task-a_channels.tsv"), "name\tstatus\n" + channel + "\tbad\n");
    assertThat(Run.start("detect", root).exits(0).err()).contains("1 searched");
    assertThat(events).content().doesNotContain(channel);
  }
}
