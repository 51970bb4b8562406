package dev.sharpwave.cli.internal.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.classify.Classification;
import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.cli.Run;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.train.SegmentLearner;
import dev.sharpwave.train.SegmentScore;
import dev.sharpwave.train.SegmentTraining;
import dev.sharpwave.train.Segments;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MultitaperCommandsTest {
  @TempDir Path folder;

  /** Writes files of 4 s at 200 Hz, a rhythm in noise, and gives the option that names them. */
  private String rhythm(String name, double hz, int files) throws IOException {
    Path own = Files.createDirectory(folder.resolve(name));
    var random = new Random(name.hashCode());
    for (int file = 0; file < files; file++) {
      Files.write(
          own.resolve(file + ".txt"),
          IntStream.range(0, 800)
              .mapToDouble(i -> 60 * Math.sin(2 * Math.PI * hz * i / 200))
              .mapToObj(value -> Long.toString(Math.round(value + 20 * random.nextGaussian())))
              .toList());
    }
    return "--class=" + name + "=" + own;
  }

  private static Run run(String command, double rateHz, Object... rest) {
    return Run.start(
        Stream.concat(
                Stream.of(command, "--features=multitaper", "--rate=" + rateHz), Stream.of(rest))
            .toArray());
  }

  private static List<String> column(Run run, String name) {
    String header = run.out().lines().findFirst().orElseThrow();
    return run.column(List.of(header.split("\t", -1)).indexOf(name));
  }

  private static List<Double> accuracies(Run run) {
    return column(run, "accuracy").stream().map(Double::valueOf).toList();
  }

  @Test
  void comparesTheNineAndShuffledLabelsGiveChance() throws Exception {
    String slow = rhythm("slow", 3, 30);
    String alpha = rhythm("alpha", 10, 30);
    Run run = run("compare", 200, slow, alpha).exits(0);
    assertThat(column(run, "classifier"))
        .containsExactlyInAnyOrder(
            "lda",
            "qda",
            "mlp",
            "rbf_network",
            "svm_poly",
            "svm_rbf",
            "knn",
            "random_forest",
            "pruned_tree");
    assertThat(accuracies(run)).allMatch(accuracy -> accuracy > 0.9);
    assertThat(run.err()).contains("Friedman test", "one patient may be in both");
    Run control = run("compare", 200, slow, alpha, "--shuffle-labels").exits(0);
    assertThat(accuracies(control)).allMatch(accuracy -> accuracy < 0.7);
    assertThat(control.err()).contains("8 degrees of freedom");
    assertThat(column(control, "mean_rank").stream().mapToDouble(Double::parseDouble).sum())
        .isCloseTo(45, within(1e-3));
  }

  @Test
  void smallFoldersGetFewerFoldsAndNemenyiNamesTheBetter() throws Exception {
    // Three rows are too few for the tree to split, so it is wrong in every fold.
    String slow = rhythm("slow", 3, 2);
    String alpha = rhythm("alpha", 10, 2);
    Run run = run("compare", 200, slow, alpha, "--classifier=knn,pruned_tree").exits(0);
    assertThat(run.err()).contains("each is held out in turn", "Friedman test was not run");
    assertThat(accuracies(run)).containsExactly(1.0, 0.0);
    assertThat(column(run, "beaten_by")).containsOnly("n/a");
    assertThat(column(run, "shapiro_p")).containsOnly("n/a");

    Segments.Builder builder = Segments.builder();
    for (int i = 0; i < 20; i++) {
      builder.add(i % 2 == 0 ? "even" : "odd", new float[] {i % 2}, 200);
    }
    List<SegmentScore> scores =
        SegmentTraining.on(builder.build())
            .compare(List.of(new Oracle("a", 0), new Oracle("b", 0), new Oracle("wrong", 1)));
    assertThat(SegmentTable.lines(scores))
        .satisfiesExactly(
            header -> assertThat(header).contains("\tmean_rank\tbeaten_by\t"),
            a -> assertThat(a).contains("\t1.5000\tnone\t"),
            b -> assertThat(b).contains("\t1.5000\tnone\t"),
            wrong -> assertThat(wrong).contains("\t3.0000\ta,b\t"));
  }

  /** Reads the class from the first sample, and is always right or always wrong. */
  private record Oracle(String name, int flip) implements SegmentLearner, SegmentClassifier {
    @Override
    public Model train(Segments segments, long seed) {
      return new ModelContents("", Map.of(), Map.of());
    }

    @Override
    public SegmentClassifier open(Model model) {
      return this;
    }

    @Override
    public List<String> classNames() {
      return List.of("even", "odd");
    }

    @Override
    public double segmentSeconds() {
      return 1;
    }

    @Override
    public Classification classify(float[] microvolts, double sampleRateHz) {
      float odd = Math.abs(microvolts[0] - flip);
      return Classification.of(classNames(), 1 - odd, odd);
    }
  }

  @Test
  void aTrainedModelClassifiesOtherFiles() throws Exception {
    Path model = folder.resolve("states.swm");
    Run training =
        run("train", 200, rhythm("slow", 3, 8), rhythm("alpha", 10, 8), "--out", model).exits(0);
    assertThat(training.out()).contains("svm_rbf", "accuracy 1.0000");
    rhythm("new_slow", 3, 1);
    rhythm("new_alpha", 10, 1);
    Run run =
        Run.start(
                "classify",
                "--rate=200",
                "--model",
                model,
                folder.resolve("new_alpha/0.txt"),
                folder.resolve("new_slow/0.txt"))
            .exits(0);
    assertThat(column(run, "class")).containsExactly("alpha", "slow");
  }

  @Test
  void aFlatFileIsNamed() throws Exception {
    String slow = rhythm("slow", 3, 5);
    Files.writeString(folder.resolve("slow/flat.txt"), "7\n".repeat(800));
    assertThat(run("compare", 200, slow, rhythm("alpha", 10, 5)).exits(1).err())
        .contains("flat.txt: the segment is flat");
  }

  @ParameterizedTest
  @CsvSource({"Z+O F+S, 0.9875", "Z O F S, 0.9625"})
  void reachesThePapersBestOnBonn(String classes, double papersBest) throws Exception {
    Path bonn = Path.of(System.getProperty("sharpwave.data", ""), "bonn");
    Assumptions.assumeTrue(Files.isDirectory(bonn), "the Bonn set is not in sharpwave.data");
    List<String> options = new ArrayList<>(List.of("--classifier=svm_rbf"));
    for (String name : classes.split(" ", -1)) {
      Stream.of(name.split("\\+"))
          .forEach(set -> options.add("--class=" + name + "=" + bonn.resolve(set)));
    }
    assertThat(accuracies(run("compare", 173.61, options.toArray()).exits(0)).get(0))
        .isGreaterThanOrEqualTo(papersBest);
  }
}
