package dev.sharpwave.cli.internal.training;

import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Prints a model's card. */
@Command(name = "card", description = "Print what a model learned from, and how it scored.")
public final class CardCommand extends Subcommand {
  @Parameters(
      paramLabel = "MODEL",
      arity = "0..1",
      description = "A model file (.swm). Default: the built-in model.")
  @Nullable Path file;

  @Override
  protected int run() throws IOException {
    console.printCard(file == null ? ShippedModel.of(Preset.DEFAULT) : Model.load(file));
    return DONE;
  }
}
