package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.io.EventsTable;
import dev.sharpwave.io.internal.input.Siblings;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.train.internal.learn.ForestTrainer;
import dev.sharpwave.train.internal.learn.Learner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Trains the seizure models that ship inside core, and tests the recipe on people left out. */
public final class SeizureRecipe {
  private static final String THRESHOLD = "0.5";

  /** Epochs a second apart teach much the same thing. */
  private static final int KEPT_ONE_IN = 5;

  private SeizureRecipe() {}

  /**
   * Takes {@code ship} or {@code test}, the folder of the data sets, and a folder to write to. The
   * first writes the models. The second writes each clip's events as found by a model that has not
   * seen its person, and takes a preset's name too.
   */
  public static void main(String[] args) throws IOException {
    SeizureCohort cohort = new SeizureCohort(Path.of(args[1]));
    if (args[0].equals("ship")) {
      for (Preset preset : Preset.values()) {
        fit(preset, examples(cohort, preset))
            .save(Path.of(args[2], ShippedModel.seizureFileName(preset)));
      }
    } else {
      leaveEachOut(cohort, Preset.valueOf(args[3].toUpperCase(Locale.ROOT)), Path.of(args[2]));
    }
  }

  /** The paper's 100 trees. */
  public static Learner forest(long seed) {
    return new ForestTrainer(100, 12, 10, 0.1, seed)::train;
  }

  private static Examples examples(SeizureCohort cohort, Preset preset) {
    return cohort.harvest(preset).oneIn(preset == Preset.PAPER ? 1 : KEPT_ONE_IN);
  }

  private static Model fit(Preset preset, Examples examples) {
    String card =
        "seizure: 100 trees, from %s,\n  out of %s.\n"
            .formatted(examples, SeizureCohort.DESCRIPTION);
    return new ModelContents(
        card,
        Map.of(
            ShippedModel.PRESET_KEY,
            ShippedModel.name(preset),
            ClassifierRole.SEIZURE.thresholdKey(),
            THRESHOLD),
        Map.of(ClassifierRole.SEIZURE.key(), examples.fit(forest(1))));
  }

  /** Writes the confirmed events, and the first notices too, since those would raise an alarm. */
  private static void search(SeizureCohort.Entry clip, Model model, Path out) throws IOException {
    List<String> events = new ArrayList<>(List.of(EventsTable.header()));
    List<String> notices = new ArrayList<>(events);
    Detector detector =
        Detector.builder(clip.take().signal)
            .model(model)
            .detect(EventKind.SEIZURE)
            .build(
                new Listener() {
                  @Override
                  public void onProvisional(Event event) {
                    notices.add(EventsTable.row(event));
                  }

                  @Override
                  public void onEvent(Event event) {
                    events.add(EventsTable.row(event));
                  }
                });
    detector.process(clip.take().samples, clip.take().frames());
    detector.finish();
    Files.write(out.resolve(Siblings.stem(clip.file()) + "_events.tsv"), events);
    Files.write(out.resolve(Siblings.stem(clip.file()) + "_notices.tsv"), notices);
  }

  private static void leaveEachOut(SeizureCohort cohort, Preset preset, Path out)
      throws IOException {
    Examples examples = examples(cohort, preset);
    for (String person : cohort.people()) {
      Model model = fit(preset, examples.without(cohort.people().indexOf(person)));
      for (SeizureCohort.Entry clip : cohort.clips()) {
        if (clip.person().equals(person)) {
          search(clip, model, Files.createDirectories(out.resolve(clip.set())));
        }
      }
    }
  }
}
