package dev.sharpwave.train.internal.mark;

import dev.sharpwave.mark.internal.BoostedTrees;
import dev.sharpwave.mark.internal.MarkerModel;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tribuo.Example;
import org.tribuo.MutableDataset;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;
import org.tribuo.classification.xgboost.XGBoostClassificationTrainer;
import org.tribuo.common.xgboost.XGBoostModel;
import org.tribuo.impl.ArrayExample;
import org.tribuo.provenance.SimpleDataSourceProvenance;

/** Trees fitted by XGBoost itself: the only class that loads its native library. */
final class XgBoost {
  /** This machine cannot run XGBoost. */
  static final class Unavailable extends IOException {
    private static final long serialVersionUID = 1;

    Unavailable(LinkageError cause) {
      super(
          "fitting needs XGBoost's native library, which does not load here. It runs on Linux (with"
              + " libgomp), macOS (with libomp) and 64-bit Intel Windows, from a temporary folder"
              + " that allows execution. Marking with a fitted model does not need it.",
          cause);
    }
  }

  static final int ROUNDS = 60;
  static final int DEPTH = 3;

  /** Tribuo always asks for classes, so each round grows a tree for each of the two. */
  private static final Map<String, Object> PARAMETERS =
      Map.of(
          "objective",
          "multi:softprob",
          "tree_method",
          "hist",
          "max_depth",
          DEPTH,
          "eta",
          0.1,
          "min_child_weight",
          5,
          "nthread",
          1,
          "seed",
          1,
          "verbosity",
          0);

  private static final Label BACKGROUND = new Label(MarkerModel.CLASSES.get(0));
  private static final Label SEIZURE = new Label(MarkerModel.CLASSES.get(1));

  private final MutableDataset<Label> dataset;

  XgBoost() {
    var labels = new LabelFactory();
    dataset = new MutableDataset<>(new SimpleDataSourceProvenance("intervals", labels), labels);
  }

  void add(float[] features, boolean seizure, double weight) {
    dataset.add(example(features, seizure ? SEIZURE : BACKGROUND, weight));
  }

  private static Example<Label> example(float[] features, Label label, double weight) {
    double[] values = IntStream.range(0, features.length).mapToDouble(i -> features[i]).toArray();
    var example = new ArrayExample<>(label, MarkerModel.FEATURES.toArray(String[]::new), values);
    example.setWeight((float) weight);
    return example;
  }

  Fitted fit() throws Unavailable {
    try {
      return new Fitted(new XGBoostClassificationTrainer(ROUNDS, PARAMETERS).train(dataset));
    } catch (LinkageError e) {
      throw new Unavailable(e);
    }
  }

  record Fitted(XGBoostModel<Label> model) {
    /** XGBoost's own answers, which the compiled trees must repeat. */
    double[] probabilities(List<float[]> rows) {
      return model.predict(rows.stream().map(row -> example(row, BACKGROUND, 1)).toList()).stream()
          .flatMap(prediction -> prediction.getOutputScores().values().stream())
          .filter(label -> label.getLabel().equals(SEIZURE.getLabel()))
          .mapToDouble(Label::getScore)
          .toArray();
    }

    BoostedTrees compile() {
      int[] featureIndices =
          IntStream.range(0, model.getFeatureIDMap().size())
              .map(id -> MarkerModel.FEATURES.indexOf(model.getFeatureIDMap().get(id).getName()))
              .toArray();
      return TreeDump.compile(
          List.of(model.getModelDump().get(0)),
          featureIndices,
          model.getOutputIDInfo().getID(SEIZURE));
    }
  }
}
