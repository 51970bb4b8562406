package dev.sharpwave.cli.internal.bench;

import dev.sharpwave.bench.internal.LoopedSignal;
import dev.sharpwave.bench.internal.Workload;
import dev.sharpwave.cli.internal.command.Range;
import dev.sharpwave.cli.internal.output.Numbers;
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
      description = "How many channels. Default: 128, or 64 with --floor.")
  @Range(min = 1, max = SignalSpec.MAX_CHANNELS)
  @Nullable Integer channels;

  @Option(names = "--rate", paramLabel = "HZ", description = "The sample rate. Default: 2000.")
  @Range(min = 100, max = SignalSpec.MAX_RATE_HZ)
  @Nullable Double rateHz;

  @Option(
      names = "--chunk",
      paramLabel = "MS",
      description = "How much signal arrives at a time. Default: 5, or 1 with --floor.")
  @Range(min = 0.1, max = 100)
  @Nullable Double chunkMillis;

  @Option(names = "--threads", paramLabel = "N", description = "Search on N threads. Default: 1.")
  @Range(min = 1, max = 256)
  int threads = 1;

  @Option(
      names = "--wait",
      paramLabel = "MODE",
      description = "How threads wait for samples: idle (the default), yield or spin.")
  WaitMode waitMode = WaitMode.IDLE;

  @Option(
      names = "--recording",
      paramLabel = "FILE",
      description =
          "Use copies of this recording's channels, at its own rate, instead of a simulated patient.")
  @Nullable Path recording;

  @Option(
      names = "--storm",
      description =
          "Copy the busiest channel to all, so that every channel has its events at once.")
  boolean storm;

  BenchSetting load(int defaultChannels, double defaultChunkMillis, Duration length)
      throws IOException {
    ReadOptions read = ReadOptions.defaults();
    LoopedSignal signal =
        recording == null
            ? LoopedSignal.simulated(rateHz == null ? DEFAULT_RATE_HZ : rateHz)
            : LoopedSignal.recorded(
                recording, rateHz == null ? read : read.withSampleRateHz(rateHz));
    double millis = chunkMillis == null ? defaultChunkMillis : chunkMillis;
    int chunkFrames = (int) Math.max(1, Math.round(millis * signal.rateHz() / 1000));
    int width = channels == null ? defaultChannels : channels;
    var work = new Workload(storm ? signal.storm() : signal, width, chunkFrames, threads, waitMode);
    if (work.channels() > work.widestInMemory()) {
      throw new IllegalArgumentException(
          "Java's heap has room for only %s at this rate; give it more, for example with SHARPWAVE_OPTS=-Xmx4g"
              .formatted(Numbers.channels(work.widestInMemory())));
    }
    String source = recording == null ? "simulated" : String.valueOf(recording.getFileName());
    return new BenchSetting(work, source, storm, length);
  }
}
