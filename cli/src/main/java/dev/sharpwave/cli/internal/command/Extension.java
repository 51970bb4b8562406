package dev.sharpwave.cli.internal.command;

import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.model.Model;
import dev.sharpwave.train.SegmentLearner;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;

/**
 * More classifiers for {@code train}, {@code compare} and {@code classify}, from a jar on the class
 * path. Each command takes a new one from {@link java.util.ServiceLoader}, and fills its picocli
 * options.
 */
public interface Extension {
  /** Tells it its command, before the arguments are parsed. */
  void join(CommandSpec command);

  /** Its learners for these features, such as {@code scalogram}. */
  List<SegmentLearner> learners(String features) throws IOException;

  /** The classifier in a model, if the model is one of its own. */
  Optional<SegmentClassifier> open(Model model) throws IOException;
}
