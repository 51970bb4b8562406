package dev.sharpwave.train;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.Detectors;
import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.train.internal.adapt.AdaptationRun;
import dev.sharpwave.train.internal.marks.MarkedFile;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Adjusts a model to a reader's verdicts on one patient. It learns from accepted and added events,
 * from {@code not_spike}, {@code not_hfo} and {@code not_seizure} rows, and from {@code reviewed}
 * spans. Unmarked time teaches nothing, and votes stay as they were on anything unlike the
 * verdicts, and on channels that have none.
 *
 * <p>For one thread at a time. The same recordings and settings give the same model.
 */
public final class Adaptation {
  /** An adapted model, and how it did on verdicts that were held out in turn. Immutable. */
  public static final class Result {
    private final Model model;
    private final boolean worse;
    private final String summary;

    private Result(Model model, boolean worse, String summary) {
      this.model = model;
      this.worse = worse;
      this.summary = summary;
    }

    /** An ordinary model, which can be saved, or given to {@code Control.changeModel}. */
    public Model model() {
      return model;
    }

    /** Whether its F1 for any kind is lower than that of the model that it began with. */
    public boolean isWorse() {
      return worse;
    }

    /** A sentence for a person on each classifier that was adjusted. */
    public String summary() {
      return summary;
    }
  }

  private final List<MarkedFile> files;
  private @Nullable Model base;
  private Set<EventKind> kinds = Detectors.LEARNED;
  private Mains mains = Mains.AUTO;

  private Adaptation(List<MarkedFile> files) {
    this.files = files;
  }

  /** Starts the settings of an adaptation to one or more recordings. */
  public static Adaptation on(List<MarkedRecording> recordings) {
    if (recordings.isEmpty()) {
      throw new IllegalArgumentException("adapting needs at least one recording with verdicts");
    }
    return new Adaptation(recordings.stream().map(MarkedRecording::file).toList());
  }

  /** Begins with this model in place of the shipped one. It may have been adapted before. */
  public Adaptation from(Model model) {
    base = Objects.requireNonNull(model, "model");
    return this;
  }

  /** Adjusts only these kinds. By default it adjusts every kind that has verdicts. */
  public Adaptation kinds(EventKind first, EventKind... more) {
    kinds = EnumSet.of(first, more);
    return this;
  }

  /** Says which mains hum to remove. By default it is found on each channel. */
  public Adaptation mains(Mains mains) {
    this.mains = Objects.requireNonNull(mains, "mains");
    return this;
  }

  /**
   * Reads the signal around the verdicts, and fits on the common fork-join pool.
   *
   * @throws IllegalArgumentException if there is nothing to learn from
   */
  public Result run() throws IOException {
    var run =
        new AdaptationRun(
            ModelContents.of(base == null ? ShippedModel.of(Preset.DEFAULT) : base),
            files,
            kinds,
            mains);
    return new Result(run.model(files), run.isWorse(), run.summary());
  }
}
