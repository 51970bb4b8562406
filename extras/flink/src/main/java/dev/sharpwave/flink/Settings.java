package dev.sharpwave.flink;

import dev.sharpwave.batch.internal.Sidecar;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.model.Model;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** What the options mean to the readers, the detector and the sidecar. */
final class Settings {
  private enum Format {
    TSV
  }

  private final List<Consumer<Detector.Builder>> steps = new ArrayList<>();
  private final List<EventKind> kinds;
  private final ReadOptions read;
  private final String recorded;

  /**
   * Checks every value.
   *
   * @param model the content of the file that --model names
   */
  Settings(Arguments args, byte[] model) throws IOException {
    args.choice(Flag.FORMAT, Format.values());
    kinds = args.choices(Flag.EVENTS, EventKind.values());
    if (!kinds.isEmpty()) {
      steps.add(builder -> builder.detect(kinds.toArray(EventKind[]::new)));
    }
    apply(args.choice(Flag.MAINS, Mains.values()), Detector.Builder::mains);
    apply(args.choice(Flag.PRESET, Preset.values()), Detector.Builder::preset);
    apply(args.choice(Flag.MONTAGE, Montage.values()), Detector.Builder::montage);
    apply(args.number(Flag.SENSITIVITY, 0, 1), Detector.Builder::sensitivity);
    apply(seconds(args, Flag.HOP), Detector.Builder::windowHopSeconds);
    apply(
        seconds(args, Flag.CLEAN),
        (builder, seconds) -> builder.removeArtifacts(seconds, ForkJoinPool.commonPool()));
    if (args.has(Flag.ALL_CHANNELS) || !args.list(Flag.CHANNELS).isEmpty()) {
      steps.add(builder -> builder.channels(label -> true));
    }
    read = readOptions(args);
    if (args.has(Flag.MODEL)) {
      if (args.has(Flag.PRESET)) {
        throw new Arguments.WrongUsage(
            "give --model or --preset, not both: a model knows its preset");
      }
      Model loaded =
          Model.load(new ByteArrayInputStream(model), args.text(Flag.MODEL).orElseThrow());
      steps.add(builder -> builder.model(loaded));
    }
    recorded =
        args.given().entrySet().stream()
            .filter(option -> option.getKey().shapesTable())
            .map(
                option ->
                    option.getKey() == Flag.MODEL
                        ? Sidecar.setting(option.getKey().toString(), model)
                        : Sidecar.setting(option.getKey().toString(), option.getValue()))
            .collect(Collectors.joining(" "));
  }

  void applyTo(Detector.Builder builder) {
    steps.forEach(step -> step.accept(builder));
  }

  ReadOptions readOptions() {
    return read;
  }

  boolean seeksOnlySeizures() {
    return kinds.equals(List.of(EventKind.SEIZURE));
  }

  /** As a sidecar records them. */
  String recorded() {
    return recorded;
  }

  private <T> void apply(Optional<T> value, BiConsumer<Detector.Builder, T> setter) {
    value.ifPresent(given -> steps.add(builder -> setter.accept(builder, given)));
  }

  /** To the nanosecond, as {@code detect} reads it. */
  private static Optional<Double> seconds(Arguments args, Flag flag) {
    return args.number(flag, 0.001, 1e9).map(seconds -> Math.round(seconds * 1e9) / 1e9);
  }

  private static ReadOptions readOptions(Arguments args) {
    ReadOptions read =
        ReadOptions.defaults()
            .withChannels(args.list(Flag.CHANNELS))
            .withExcluded(args.list(Flag.EXCLUDE));
    read =
        args.number(Flag.RATE, 0.001, SignalSpec.MAX_RATE_HZ)
            .map(read::withSampleRateHz)
            .orElse(read);
    read = args.text(Flag.STREAM).map(read::withStream).orElse(read);
    return args.has(Flag.ALL_CHANNELS) ? read.withEveryChannel() : read;
  }
}
