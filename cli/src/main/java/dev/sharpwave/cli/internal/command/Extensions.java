package dev.sharpwave.cli.internal.command;

import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.model.Model;
import dev.sharpwave.train.SegmentLearner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.StringJoiner;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The extensions of one command. */
public final class Extensions {
  private final List<Extension> found =
      ServiceLoader.load(Extension.class).stream().map(ServiceLoader.Provider::get).toList();

  private final StringJoiner optionNames = new StringJoiner(" ");

  /** Adds the extensions' options to a command. */
  public void addTo(CommandLine parser) {
    for (Extension extension : found) {
      CommandSpec options = CommandSpec.forAnnotatedObject(extension);
      options.options().forEach(option -> optionNames.add(option.longestName()));
      parser.getCommandSpec().addMixin(extension.getClass().getName(), options);
      extension.join(parser.getCommandSpec());
    }
  }

  /** The names of those options, separated by blanks. */
  public String optionNames() {
    return optionNames.toString();
  }

  public List<SegmentLearner> learners(String features) throws IOException {
    List<SegmentLearner> learners = new ArrayList<>();
    for (Extension extension : found) {
      learners.addAll(extension.learners(features));
    }
    return learners;
  }

  public SegmentClassifier open(Model model) throws IOException {
    for (Extension extension : found) {
      Optional<SegmentClassifier> own = extension.open(model);
      if (own.isPresent()) {
        return own.get();
      }
    }
    return SegmentClassifier.of(model);
  }
}
