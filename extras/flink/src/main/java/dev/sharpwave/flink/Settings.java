package dev.sharpwave.flink;

import dev.sharpwave.batch.internal.BatchSearch;
import dev.sharpwave.batch.internal.FileSearch;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.internal.events.EventFormat;
import dev.sharpwave.model.Model;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.text.internal.OptionValues;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** What the options mean to the readers, the detector and the sidecar. */
final class Settings {
  private final List<Consumer<Detector.Builder>> steps = new ArrayList<>();
  private final FileSearch.Settings search;
  private final List<String> recorded = new ArrayList<>();

  /**
   * Checks every value.
   *
   * @param model the content of the file that --model names
   */
  Settings(Arguments args, byte[] model) throws IOException {
    args.choice(JobOption.FORMAT, new EventFormat[] {EventFormat.TSV});
    List<EventKind> kinds = args.choices(JobOption.EVENTS, EventKind.values());
    if (!kinds.isEmpty()) {
      steps.add(builder -> builder.detect(kinds.toArray(EventKind[]::new)));
    }
    apply(args.choice(JobOption.MAINS, Mains.values()), Detector.Builder::mains);
    apply(args.choice(JobOption.PRESET, Preset.values()), Detector.Builder::preset);
    apply(args.choice(JobOption.MONTAGE, Montage.values()), Detector.Builder::montage);
    apply(number(args, JobOption.SENSITIVITY, 0, 1), Detector.Builder::sensitivity);
    apply(seconds(args, JobOption.HOP), Detector.Builder::windowHopSeconds);
    apply(
        seconds(args, JobOption.CLEAN), (b, s) -> b.removeArtifacts(s, ForkJoinPool.commonPool()));
    if (args.has(JobOption.ALL_CHANNELS) || !args.list(JobOption.CHANNELS).isEmpty()) {
      steps.add(builder -> builder.channels(label -> true));
    }
    boolean onlySeizures = kinds.equals(List.of(EventKind.SEIZURE));
    search = new FileSearch.Settings(read(args), this::applyTo, onlySeizures, Runnable::run, 1);
    if (args.has(JobOption.MODEL)) {
      if (args.has(JobOption.PRESET)) {
        throw new Arguments.WrongUsage(
            "give --model or --preset, not both: a model knows its preset");
      }
      String name = args.text(JobOption.MODEL).orElseThrow();
      apply(
          Optional.of(Model.load(new ByteArrayInputStream(model), name)), Detector.Builder::model);
    }
    for (var given : args.given().entrySet()) {
      String name = given.getKey().toString();
      if (given.getKey() == JobOption.MODEL) {
        recorded.add(BatchSearch.option(name, model));
      } else if (given.getKey().changesEvents()) {
        recorded.add(BatchSearch.option(name, given.getValue()));
      }
    }
  }

  /** A search on the caller's thread. */
  BatchSearch newSearch(StoreWriter writer) {
    return new BatchSearch(search, recorded, EventFormat.TSV, writer);
  }

  private void applyTo(Detector.Builder builder) {
    steps.forEach(step -> step.accept(builder));
  }

  private <T> void apply(Optional<T> value, BiConsumer<Detector.Builder, T> setter) {
    value.ifPresent(given -> steps.add(builder -> setter.accept(builder, given)));
  }

  private static Optional<Double> number(Arguments args, JobOption option, double min, double max) {
    return args.value(option, text -> OptionValues.number(text, min, max));
  }

  private static Optional<Double> seconds(Arguments args, JobOption option) {
    return args.value(option, text -> OptionValues.duration(text).toNanos() / 1e9);
  }

  private static ReadOptions read(Arguments args) {
    ReadOptions read =
        ReadOptions.defaults()
            .withChannels(args.list(JobOption.CHANNELS))
            .withExcluded(args.list(JobOption.EXCLUDE));
    Optional<Double> rateHz = number(args, JobOption.RATE, 0.001, SignalSpec.MAX_RATE_HZ);
    read = rateHz.map(read::withSampleRateHz).orElse(read);
    read = args.text(JobOption.STREAM).map(read::withStream).orElse(read);
    for (Map.Entry<String, Integer> grid : args.values(JobOption.GRID, OptionValues::grid)) {
      read = read.withGrid(grid.getKey(), grid.getValue());
    }
    return args.has(JobOption.ALL_CHANNELS) ? read.withEveryChannel() : read;
  }
}
