package dev.sharpwave.deep.internal.cli;

import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.classify.internal.features.ScalogramFeatures;
import dev.sharpwave.cli.internal.command.Extension;
import dev.sharpwave.cli.internal.command.UsageException;
import dev.sharpwave.deep.Backbone;
import dev.sharpwave.deep.Networks;
import dev.sharpwave.deep.internal.ModelKeys;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.train.SegmentLearner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** Gives the commands the networks and their options. A backbone lasts as long as the process. */
public final class DeepExtension implements Extension {
  private static final String BACKBONE_SVM = "backbone_svm";

  private CommandSpec command = CommandSpec.create();

  @Option(
      names = "--epochs",
      paramLabel = "N",
      description = "How many times a network trains on all the segments. Default: 12.")
  @Nullable Integer epochs;

  @Option(
      names = "--backbone",
      paramLabel = "FILE.onnx",
      description = "A pretrained ImageNet network, for the classifier backbone_svm.")
  @Nullable Path backbone;

  @Option(
      names = "--backbone-tensor",
      paramLabel = "NAME",
      description =
          "When training, take the features from this tensor of the backbone. Default: its first output.")
  @Nullable String tensor;

  /** For {@link java.util.ServiceLoader}. */
  public DeepExtension() {}

  @Override
  public void join(CommandSpec command) {
    this.command = command;
  }

  @Override
  public List<SegmentLearner> learners(String features) throws IOException {
    Optional<ScalogramFeatures> scalogram = ScalogramFeatures.labelled(features);
    boolean ofPaper = scalogram.equals(Optional.of(ScalogramFeatures.PAPER));
    checkBackbone(ofPaper);
    if (scalogram.isEmpty()) {
      refuseIf(epochs != null, "--epochs needs --features scalogram or scalogram-wide");
      return List.of();
    }
    Networks networks = ofPaper ? Networks.onScalograms() : Networks.onWideScalograms();
    if (epochs != null) {
      refuseIf(epochs < 1, "--epochs is " + epochs + "; it must be at least 1");
      networks = networks.withEpochs(epochs);
    }
    List<SegmentLearner> learners =
        new ArrayList<>(List.of(networks.googLeNet(), networks.resNet()));
    learners.addAll(List.of(networks.googLeNetSvm(), networks.resNetSvm()));
    if (backbone != null) {
      learners.add(Backbone.load(backbone, Objects.requireNonNullElse(tensor, "")).svm());
    }
    return learners;
  }

  /** A backbone that went unused would let another classifier's scores pass for its own. */
  private void checkBackbone(boolean ofPaper) {
    List<String> named = command.findOption("--classifier").getValue();
    if (backbone == null) {
      refuseIf(tensor != null, "--backbone-tensor needs --backbone");
      refuseIf(named.contains(BACKBONE_SVM), BACKBONE_SVM + " needs --backbone");
    } else {
      refuseIf(!ofPaper, "--backbone needs --features scalogram");
      boolean all = named.isEmpty() && command.name().equals("compare");
      refuseIf(
          !all && !named.contains(BACKBONE_SVM), "--backbone needs --classifier " + BACKBONE_SVM);
    }
  }

  @Override
  public Optional<SegmentClassifier> open(Model model) throws IOException {
    refuseIf(epochs != null || tensor != null, "--epochs and --backbone-tensor are for training");
    Map<String, String> settings = ModelContents.of(model).settings();
    if (backbone != null) {
      return Optional.of(Backbone.loadFor(model, backbone).open(model));
    }
    String sha256 = settings.get(ModelKeys.BACKBONE_SHA256);
    if (sha256 != null) {
      throw new IllegalArgumentException(
          "the model needs --backbone with the ONNX file whose SHA-256 is " + sha256);
    }
    return settings.containsKey(ModelKeys.ARCHITECTURE)
        ? Optional.of(Networks.open(model))
        : Optional.empty();
  }

  private void refuseIf(boolean wrong, String message) {
    if (wrong) {
      throw new UsageException(message);
    }
  }
}
