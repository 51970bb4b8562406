package dev.sharpwave.cli.internal.options;

import dev.sharpwave.batch.internal.FileSearch;
import dev.sharpwave.cli.internal.command.Range;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.io.ReadOptions;
import java.io.IOException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that detect, report and watch share, so that all three find the same events. */
public final class SearchOptions {
  @Mixin public DetectorOptions detector = new DetectorOptions();
  @Mixin public MontageOption montage = new MontageOption();

  @Option(
      names = "--all-channels",
      description =
          "Also search channels that are marked bad or are not EEG, such as ECG, EOG and triggers.")
  public boolean allChannels;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Split the channels over N threads. The events stay the same. Default: 1.")
  @Range(min = 1, max = 256)
  public int threads = 1;

  /** Reads the model file, and returns what applies every option but the channels and threads. */
  public Consumer<Detector.Builder> load() throws IOException {
    return detector.load().andThen(montage::applyTo);
  }

  /** The helpers of a search of files. With one thread it is never given work, and starts none. */
  public ExecutorService newPool() {
    return Executors.newFixedThreadPool(Math.max(1, threads - 1));
  }

  /** Reads the model file, and says how to search files. */
  public FileSearch.Settings forFiles(InputOptions input, boolean needsSeizures, Executor pool)
      throws IOException {
    Consumer<Detector.Builder> settings = load();
    if (allChannels || input.channels.areNamed()) {
      settings = settings.andThen(builder -> builder.channels(label -> true));
    }
    ReadOptions read =
        allChannels ? input.toReadOptions().withEveryChannel() : input.toReadOptions();
    return new FileSearch.Settings(read, settings, needsSeizures, pool, threads);
  }
}
