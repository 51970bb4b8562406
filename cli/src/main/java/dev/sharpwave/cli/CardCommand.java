package dev.sharpwave.cli;

import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "card", description = "Print what a model learned from, and how it scored.")
final class CardCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "MODEL",
      arity = "0..1",
      description = "A model file (.swm). Default: the built-in model.")
  @Nullable Path file;

  CardCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    print(file == null ? ShippedModel.of(Preset.DEFAULT) : Model.load(file), console);
    return Sharpwave.DONE;
  }

  static void print(Model model, Console console) {
    model.card().lines().map(Console::printable).forEach(console::result);
  }
}
