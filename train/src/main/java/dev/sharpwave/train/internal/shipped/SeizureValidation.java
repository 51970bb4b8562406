package dev.sharpwave.train.internal.shipped;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.detect.internal.scoring.ModelScorers;
import dev.sharpwave.io.EventsTable;
import dev.sharpwave.io.internal.input.Siblings;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.train.internal.marks.MarkedFile;
import dev.sharpwave.train.internal.recipe.Folds;
import dev.sharpwave.train.internal.recipe.Recipe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Searches each recording with a seizure model that has not seen its person. */
public final class SeizureValidation {
  private SeizureValidation() {}

  /** Takes a preset's name, the folder to write the tables to, and the recordings. */
  public static void main(String[] args) throws IOException {
    Preset preset = Preset.valueOf(args[0].toUpperCase(Locale.ROOT));
    List<MarkedFile> files = ShippedModels.read(Arrays.asList(args).subList(2, args.length));
    Folds folds = new Folds(files, files.size());
    Recipe recipe = ShippedModels.seizureRecipe(preset);
    var examples = recipe.collect(files, folds, (file, status) -> {});
    for (int fold = 0; fold < folds.count(); fold++) {
      ModelContents model =
          recipe.fit(examples, fold, ModelContents.of(ShippedModel.of(preset)), "");
      for (MarkedFile file : files) {
        if (folds.within(file).applyAsInt(0) == fold) {
          search(recipe, file, model, Path.of(args[1], Siblings.stem(file.recording())));
        }
      }
    }
  }

  /** Writes the confirmed events, and the first notices too, since those would raise an alarm. */
  private static void search(Recipe recipe, MarkedFile file, ModelContents model, Path stem)
      throws IOException {
    List<String> events = new ArrayList<>(List.of(EventsTable.header()));
    List<String> notices = new ArrayList<>(events);
    recipe.search(
        file,
        new ModelScorers(model, ModelScorers.USUAL_SENSITIVITY),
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
    Files.write(Path.of(stem + "_events.tsv"), events);
    Files.write(Path.of(stem + "_notices.tsv"), notices);
  }
}
