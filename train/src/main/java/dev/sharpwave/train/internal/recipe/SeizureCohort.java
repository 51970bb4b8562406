package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.io.Mark;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.train.MarkedRecording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Examples from public scalp recordings, a fold for each person. In those clips a seizure follows a
 * minute of background, often after a cut, so they are varied until neither the time nor a mere
 * change of the background gives it away.
 */
final class SeizureCohort {
  /** A line for a model's card. */
  static final String DESCRIPTION =
      "clips of the Siena Scalp EEG Database (Detti et al. 2020, CC BY 4.0) and of CHB-MIT (Shoeb"
          + " 2009, ODC-By 1.0), with their clinicians' seizure marks, and \"EEG during mental"
          + " arithmetic\" (Zyma et al. 2019, ODC-By 1.0)";

  static final List<String> SETS = List.of("siena", "chbmit", "healthy");

  private static final String ALL = ".*";
  private static final String CENTRAL = ".*[CP][34]";

  /** Long seizures would outweigh the onsets of all the others. */
  private static final double SEIZURE_SECONDS = 35;

  /** One recording of one person. */
  record Entry(String set, String person, Path file, Clip take) {}

  private final List<Entry> clips = new ArrayList<>();
  private final List<String> people;

  /** Reads the folders siena, chbmit and healthy, in which a name starts with its person's. */
  SeizureCohort(Path data) throws IOException {
    for (String set : SETS) {
      List<Path> files;
      try (Stream<Path> listing = Files.list(data.resolve(set))) {
        files = listing.filter(file -> file.toString().endsWith(".edf")).sorted().toList();
      }
      for (Path file : files) {
        MarkedRecording marked = MarkedRecording.of(file);
        double onset =
            marked.marks().stream()
                .mapToDouble(Mark::onsetSeconds)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        clips.add(
            new Entry(
                set, marked.patient(), file, Clip.read(file, onset).in(Montage.AS_RECORDED, ALL)));
      }
    }
    people = clips.stream().map(Entry::person).distinct().toList();
  }

  List<Entry> clips() {
    return clips;
  }

  /** In the order of their folds. */
  List<String> people() {
    return people;
  }

  /** All clips' examples. The paper's preset learns from the clips as they are. */
  Examples harvest(Preset preset) {
    List<ExampleCollector> harvests =
        IntStream.range(0, clips.size())
            .parallel()
            .mapToObj(
                i ->
                    (preset == Preset.PAPER ? List.of(clips.get(i).take()) : variations(i))
                        .stream()
                            .map(
                                take ->
                                    harvest(preset, take, people.indexOf(clips.get(i).person())))
                            .toList())
            .flatMap(List::stream)
            .toList();
    return Objects.requireNonNull(ExampleCollector.pool(harvests).get(ClassifierRole.SEIZURE));
  }

  private List<Clip> variations(int index) {
    Entry clip = clips.get(index);
    double onset = clip.take().onsetSeconds;
    Clip take = clip.take().between(0, onset + SEIZURE_SECONDS);
    Clip quiet = quiet(take);
    List<Clip> all =
        new ArrayList<>(
            List.of(
                take,
                take.atTempo(0.8),
                take.between(Math.max(0, Math.min(25, onset - 25)), take.seconds()).atTempo(1.2)));
    if (take.signal.channelCount() > 2) {
      all.addAll(
          List.of(
              take.in(Montage.AVERAGE, ALL),
              take.in(Montage.LONGITUDINAL, ALL),
              take.in(Montage.LONGITUDINAL, CENTRAL)));
    }
    // Alpha comes when the eyes close, and muscle when the jaw does.
    all.add(quiet.waxing(7.5, 12, 3.5, index));
    all.add(quiet.waxing(18, 70, 5, index + 1000L));
    if (clip.set().equals("healthy")) {
      all.add(quiet.waxing(5, 25, 2.2, index + 2000L).atTempo(0.9));
      all.add(quiet.waxing(8, 11, 4, index + 3000L).atTempo(0.85));
    }
    for (int step = 1; step < clips.size(); step++) {
      Entry other = clips.get((index + step) % clips.size());
      if (other.person().equals(clip.person())) {
        all.add(quiet(other.take()).between(0, 60).then(quiet.between(0, 60)));
        break;
      }
    }
    return all;
  }

  private static Clip quiet(Clip take) {
    return take.between(0, take.onsetSeconds - 2);
  }

  private static ExampleCollector harvest(Preset preset, Clip take, int fold) {
    List<TrueEvent> seizure =
        take.onsetSeconds < take.seconds()
            ? List.of(TrueEvent.ofSeizure(take.onsetSeconds, take.seconds()))
            : List.of();
    ExampleCollector harvest = new ExampleCollector(preset, seizure, seconds -> fold);
    harvest
        .engine(
            Derivation.of(take.signal, Montage.AS_RECORDED),
            Set.of(EventKind.SEIZURE),
            Mains.AUTO,
            event -> {})
        .process(take.samples, 0, take.frames());
    return harvest;
  }
}
