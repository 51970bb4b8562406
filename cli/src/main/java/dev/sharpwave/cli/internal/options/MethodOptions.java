package dev.sharpwave.cli.internal.options;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.signal.Mains;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What is sought and how: the options that training and detection share. */
public final class MethodOptions {
  @Option(
      names = "--events",
      paramLabel = "KIND",
      split = ",",
      completionCandidates = Kinds.class,
      description =
          "The kinds of event to work on (${COMPLETION-CANDIDATES}). Default: every kind that the signal allows.")
  public List<EventKind> kinds = new ArrayList<>();

  @Option(
      names = "--mains",
      paramLabel = "HZ",
      description = "The mains hum to remove: 50, 60, auto (the default) or off.")
  public Mains mains = Mains.AUTO;

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description =
          "The method: default, or paper for the slower detectors that Chaibi et al. and Parikh et al. published in 2023.")
  public @Nullable Preset preset;

  static final class Kinds implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.of(EventKind.values()).map(EventKind::label).iterator();
    }
  }
}
