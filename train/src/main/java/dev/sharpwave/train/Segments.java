package dev.sharpwave.train;

import dev.sharpwave.classify.internal.features.ScalogramFeatures;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.Mark;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.Recording;
import dev.sharpwave.simulate.internal.HfoExample;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Stretches of single channels, each of a known class, held in memory at 4 bytes a sample.
 * Immutable, and so safe for any thread.
 */
public final class Segments {
  private final List<Segment> segments;
  private final List<String> classNames;
  private final int[] labels;
  private final String source;

  private Segments(List<Segment> segments, List<String> classNames, int[] labels, String source) {
    this.segments = segments;
    this.classNames = classNames;
    this.labels = labels;
    this.source = source;
  }

  /** Starts an empty set. */
  public static Builder builder() {
    return new Builder();
  }

  /** The classes, in the order in which they were first added. */
  public List<String> classNames() {
    return classNames;
  }

  /** The number of segments. */
  public int size() {
    return segments.size();
  }

  /** A segment's class, as an index into {@link #classNames}. */
  public int classIndex(int index) {
    return labels[index];
  }

  /** A copy of a segment's samples. */
  public float[] microvolts(int index) {
    return segments.get(index).microvolts.clone();
  }

  /** A segment's rate. */
  public double sampleRateHz(int index) {
    return segments.get(index).rateHz;
  }

  /** The median length, which a model that learns from them will ask for. */
  public double medianSeconds() {
    return segments.stream()
        .mapToDouble(segment -> segment.microvolts.length / segment.rateHz)
        .sorted()
        .toArray()[size() / 2];
  }

  /**
   * The segments of these classes, which take this order.
   *
   * @throws IllegalArgumentException if there is none
   */
  public Segments only(List<String> wanted) {
    int[] renamed = IntStream.of(labels).map(k -> wanted.indexOf(classNames.get(k))).toArray();
    if (IntStream.of(renamed).allMatch(label -> label < 0)) {
      throw new IllegalArgumentException(
          "no segment is of the classes " + wanted + "; theirs are " + classNames);
    }
    return new Segments(segments, List.copyOf(wanted), renamed, source).where(i -> renamed[i] >= 0);
  }

  /** Says how many there are of each class and where they came from, but names no file. */
  @Override
  public String toString() {
    return "%s segments of %s s (%s), from %s"
        .formatted(
            size(),
            Text.rounded(medianSeconds()),
            IntStream.range(0, classNames.size())
                .mapToObj(k -> count(k) + " " + classNames.get(k))
                .collect(Collectors.joining(", ")),
            source);
  }

  long count(int label) {
    return IntStream.of(labels).filter(each -> each == label).count();
  }

  Segment get(int index) {
    return segments.get(index);
  }

  int[] labels() {
    return labels;
  }

  List<String> origins() {
    return segments.stream().map(segment -> segment.origin).toList();
  }

  Segments where(IntPredicate wanted) {
    int[] kept = IntStream.range(0, size()).filter(wanted).toArray();
    return new Segments(
        IntStream.of(kept).mapToObj(segments::get).toList(),
        classNames,
        IntStream.of(kept).map(i -> labels[i]).toArray(),
        source);
  }

  Segments withShuffledLabels(long seed) {
    List<Integer> shuffled = new ArrayList<>(IntStream.of(labels).boxed().toList());
    Collections.shuffle(shuffled, new Random(new SplittableRandom(seed).nextLong()));
    return new Segments(
        segments,
        classNames,
        shuffled.stream().mapToInt(label -> label).toArray(),
        source + ", with their labels shuffled");
  }

  /** Collects segments. For one thread at a time; the methods that take files block on them. */
  public static final class Builder {
    private static final int MOST_NAME_CHARS = 64;

    private final List<Segment> segments = new ArrayList<>();
    private final List<String> classes = new ArrayList<>();
    private final Set<String> sources = new LinkedHashSet<>();
    private final Set<Path> files = new HashSet<>();
    private Consumer<String> warnings = warning -> {};

    private Builder() {}

    /** Hears of what is assumed or left out from now on. */
    public Builder onWarning(Consumer<String> warnings) {
      this.warnings = Objects.requireNonNull(warnings, "warnings");
      return this;
    }

    /** Adds a copy of one segment. An event belongs in its middle. */
    public Builder add(String className, float[] microvolts, double sampleRateHz) {
      var segment = new Segment(microvolts.clone(), sampleRateHz, "segment " + segments.size());
      return add(className, segment, "arrays");
    }

    private Builder add(String className, Segment segment, String source) {
      if (className.isBlank() || className.length() > MOST_NAME_CHARS) {
        throw new IllegalArgumentException(
            "a class's name must have 1 to 64 characters, unlike " + Text.quote(className));
      }
      segments.add(segment);
      classes.add(className);
      sources.add(source);
      return this;
    }

    /**
     * Adds each file in a folder as one segment, or as one for each of its EEG channels. Hidden
     * files, notes and tables of events are passed over.
     *
     * @throws IOException naming the file, if one cannot be read or has been added before
     */
    public Builder addFolder(String className, Path folder, ReadOptions options)
        throws IOException {
      Set<String> heard = new HashSet<>();
      for (Path file : SegmentFiles.in(folder, warnings)) {
        if (!files.add(SegmentFiles.realPath(file))) {
          throw new IOException(file + " is given twice, and would be tested on what it taught");
        }
        try (Recording recording = Recording.open(file, options)) {
          recording.warnings().stream()
              .filter(heard::add)
              .forEach(warning -> warnings.accept(folder + ": " + warning));
          double rateHz = recording.signal().sampleRateHz();
          for (float[] channel : SegmentFiles.channels(file, recording)) {
            add(className, new Segment(channel, rateHz, file.toString()), "files");
          }
        }
      }
      return this;
    }

    /** Adds the 420 ms around each marked HFO that has a subtype, which is its class. */
    public Builder addHfos(MarkedRecording recording) throws IOException {
      List<Mark> hfos =
          recording.marks().stream()
              .filter(mark -> mark.trialType().equals(EventKind.HFO.label()))
              .toList();
      List<Mark> typed = hfos.stream().filter(mark -> mark.subtype().isPresent()).toList();
      List<float[]> cuts = SegmentFiles.around(recording, typed, ScalogramFeatures.SEGMENT_SECONDS);
      int before = segments.size();
      for (int i = 0; i < typed.size(); i++) {
        if (cuts.get(i).length > 0) {
          String origin = recording.recording() + ", " + typed.get(i);
          var segment = new Segment(cuts.get(i), recording.channels().sampleRateHz(), origin);
          add(typed.get(i).subtype().orElseThrow(), segment, "marked recordings");
        }
      }
      int leftOut = hfos.size() - (segments.size() - before);
      if (leftOut > 0) {
        warnings.accept(
            "%s: %s HFOs are left out, as they have no subtype or lie too near a gap or an end"
                .formatted(recording.recording(), leftOut));
      }
      return this;
    }

    /**
     * Adds simulated HFOs at 2 kHz, as Sadek et al. made them: tones of 85 to 450 Hz and triangular
     * spikes, here 5 to 20 dB above the background in their band.
     *
     * @param subtypes taken in turn; each is spelled as {@link Event#subtype} spells it
     */
    public Builder addSimulatedTones(List<String> subtypes, int count, long seed) {
      return simulate(subtypes, count, seed, false);
    }

    /** The same with any frequency, chirps, and spikes from sharp to blunt, at 0 to 20 dB. */
    public Builder addSimulatedVaried(List<String> subtypes, int count, long seed) {
      return simulate(subtypes, count, seed, true);
    }

    private Builder simulate(List<String> subtypes, int count, long seed, boolean varied) {
      if (subtypes.isEmpty()) {
        throw new IllegalArgumentException("name the subtypes to simulate");
      }
      var seeds = new SplittableRandom(seed);
      for (int i = 0; i < count; i++) {
        String subtype = subtypes.get(i % subtypes.size());
        float[] microvolts = HfoExample.of(subtype, varied, seeds.nextLong());
        add(
            subtype,
            new Segment(microvolts, HfoExample.RATE_HZ, "simulated event " + segments.size()),
            varied ? "simulated HFOs, not patients" : "simulated tones, not patients");
      }
      return this;
    }

    /**
     * The set so far.
     *
     * @throws IllegalArgumentException if it is empty
     */
    public Segments build() {
      if (segments.isEmpty()) {
        throw new IllegalArgumentException("there is no segment to learn from");
      }
      List<String> names = classes.stream().distinct().toList();
      return new Segments(
          List.copyOf(segments),
          names,
          classes.stream().mapToInt(names::indexOf).toArray(),
          String.join(" and ", sources));
    }
  }
}
