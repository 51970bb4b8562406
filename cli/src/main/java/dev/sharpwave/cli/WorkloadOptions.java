package dev.sharpwave.cli;

import dev.sharpwave.bench.internal.Tape;
import dev.sharpwave.bench.internal.Workload;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.stream.WaitMode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the bench feeds the pipeline, and how it sets it up. */
final class WorkloadOptions {
  private static final double DEFAULT_RATE_HZ = 2000;

  @Option(
      names = "--channels",
      paramLabel = "N",
      converter = Channels.class,
      description = "Default: 128, or 64 with --floor.")
  @Nullable Integer channels;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      converter = Rate.class,
      description = "Default: 2000.")
  @Nullable Double rateHz;

  @Option(
      names = "--chunk",
      paramLabel = "MS",
      converter = ChunkMillis.class,
      description = "The signal in each offer. Default: 5, or 1 with --floor.")
  @Nullable Double chunkMillis;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Values.Threads.class,
      description = "Threads that share the channels. Default: 1.")
  int threads = 1;

  @Option(
      names = "--wait",
      paramLabel = "MODE",
      converter = WaitWord.class,
      description = "How threads wait: idle, yield or spin. Default: idle.")
  WaitMode waitMode = WaitMode.IDLE;

  @Option(
      names = "--recording",
      paramLabel = "FILE",
      description = "Tile this recording, at its own rate, instead of a simulated patient.")
  @Nullable Path recording;

  @Option(
      names = "--storm",
      description = "Put the busiest channel on every lane, so that all fire at once.")
  boolean storm;

  BenchSetting load(int defaultChannels, double defaultChunkMillis, Duration length)
      throws IOException {
    Tape tape =
        recording == null
            ? Tape.simulated(rateHz == null ? DEFAULT_RATE_HZ : rateHz)
            : Tape.recorded(
                recording,
                rateHz == null
                    ? ReadOptions.defaults()
                    : ReadOptions.defaults().withSampleRateHz(rateHz));
    double millis = chunkMillis == null ? defaultChunkMillis : chunkMillis;
    int chunkFrames = (int) Math.max(1, Math.round(millis * tape.rateHz() / 1000));
    var work =
        new Workload(
            storm ? tape.storm() : tape,
            channels == null ? defaultChannels : channels,
            chunkFrames,
            threads,
            waitMode);
    if (work.channels() > work.widestInMemory()) {
      throw new IllegalArgumentException(
          "Java's heap has room for %s at this rate; give it more, as with SHARPWAVE_OPTS=-Xmx4g"
              .formatted(Figures.channels(work.widestInMemory())));
    }
    String source = recording == null ? "simulated" : String.valueOf(recording.getFileName());
    return new BenchSetting(work, source, storm, length);
  }

  static final class Channels extends Values.Whole {
    Channels() {
      super(SignalSpec.MAX_CHANNELS);
    }
  }

  static final class Rate extends Values.Range {
    Rate() {
      super(100, SignalSpec.MAX_RATE_HZ);
    }
  }

  static final class ChunkMillis extends Values.Range {
    ChunkMillis() {
      super(0.1, 100);
    }
  }

  static final class WaitWord extends Values.Word<WaitMode> {
    WaitWord() {
      super(WaitMode.values());
    }
  }
}
