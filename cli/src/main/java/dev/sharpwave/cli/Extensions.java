package dev.sharpwave.cli;

import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.cli.internal.Extension;
import dev.sharpwave.model.Model;
import dev.sharpwave.train.SegmentLearner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The extensions of one command. */
final class Extensions {
  private final List<Extension> found =
      ServiceLoader.load(Extension.class).stream().map(ServiceLoader.Provider::get).toList();

  /** A parser for the command that also fills the extensions' options. */
  CommandLine parserOf(Object command) {
    var parser = new CommandLine(command);
    for (Extension extension : found) {
      parser.addMixin(extension.getClass().getName(), extension);
      extension.join(parser.getCommandSpec());
    }
    return parser;
  }

  /** The options that the extensions added to a command. */
  List<String> optionNames(CommandSpec command) {
    return found.stream()
        .flatMap(
            extension ->
                Objects.requireNonNull(command.mixins().get(extension.getClass().getName()))
                    .options()
                    .stream())
        .map(OptionSpec::longestName)
        .toList();
  }

  List<SegmentLearner> learners(String features) throws IOException {
    List<SegmentLearner> learners = new ArrayList<>();
    for (Extension extension : found) {
      learners.addAll(extension.learners(features));
    }
    return learners;
  }

  SegmentClassifier open(Model model) throws IOException {
    for (Extension extension : found) {
      Optional<SegmentClassifier> own = extension.open(model);
      if (own.isPresent()) {
        return own.get();
      }
    }
    return SegmentClassifier.of(model);
  }
}
