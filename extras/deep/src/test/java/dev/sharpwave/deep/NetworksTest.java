package dev.sharpwave.deep;

import static dev.sharpwave.deep.Fixtures.BANDS;
import static dev.sharpwave.deep.Fixtures.SUBTYPES;
import static dev.sharpwave.deep.Fixtures.accuracy;
import static dev.sharpwave.deep.Fixtures.classify;
import static dev.sharpwave.deep.Fixtures.tones;
import static dev.sharpwave.deep.Fixtures.withAttachment;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.djl.ndarray.NDManager;
import ai.djl.util.Ec2Utils;
import ai.djl.util.Utils;
import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.train.SegmentLearner;
import dev.sharpwave.train.Segments;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetworksTest {
  private static final Segments FEW = tones(BANDS, 12, 101);

  private static Networks hasty() {
    return Networks.onScalograms().withEpochs(1);
  }

  private static byte[] weights(Model model) {
    return ModelContents.of(model).attachments().get("network.weights");
  }

  @Test
  void everyLearnerLearnsAndItsFileGivesTheSameAnswers(@TempDir Path folder) throws IOException {
    Segments training = tones(BANDS, 96, 101);
    Segments test = tones(BANDS, 40, 102);
    Networks networks = Networks.onScalograms().withEpochs(10);
    for (SegmentLearner learner :
        List.of(
            networks.googLeNet(),
            networks.googLeNetSvm(),
            networks.resNet(),
            networks.resNetSvm())) {
      Model model = learner.train(training, 101);
      model.save(folder.resolve("model.swm"));
      SegmentClassifier loaded = Networks.open(Model.load(folder.resolve("model.swm")));

      assertThat(accuracy(loaded, test)).as(learner.name()).isGreaterThanOrEqualTo(0.9);
      assertThat(classify(loaded, test, 0)).isEqualTo(classify(learner.open(model), test, 0));
      assertThat(loaded.segmentSeconds()).isEqualTo(0.42);
      assertThat(ModelContents.of(model).classifiers())
          .hasSize(learner.name().endsWith("_svm") ? 1 : 0);
    }
  }

  @Test
  void theSeedAloneDecidesTheWeightsEvenOfTrainingsThatRunAtOnce() {
    var other = CompletableFuture.supplyAsync(() -> hasty().resNet().train(FEW, 101));
    byte[] weights = weights(hasty().resNet().train(FEW, 101));

    assertThat(weights(other.join())).isEqualTo(weights);
    assertThat(weights(hasty().resNetSvm().train(FEW, 101))).isEqualTo(weights);
    assertThat(weights(hasty().resNet().train(FEW, 102))).isNotEqualTo(weights);
  }

  @Test
  void aNetworkIsTrainedOnceForItsSegmentsAndSeed() {
    Networks networks = hasty();
    Network first = networks.network(FEW, Architecture.RESNET, 101);

    assertThat(networks.network(FEW, Architecture.RESNET, 101)).isSameAs(first);
    assertThat(networks.network(FEW, Architecture.RESNET, 102)).isNotSameAs(first);
    assertThat(networks.network(FEW, Architecture.GOOGLENET, 101)).isNotSameAs(first);
    assertThat(networks.network(tones(BANDS, 12, 102), Architecture.RESNET, 101))
        .isNotSameAs(first);
  }

  @Test
  void noTensorOutlivesACallThatEndsWellOrBadly() {
    Model model = hasty().googLeNet().train(FEW, 101);
    classify(Networks.open(model), FEW, 0);
    assertThatThrownBy(() -> Networks.open(withAttachment(model, bytes -> new byte[4000])))
        .hasMessageContaining("too few");

    try (NDManager manager = Torch.newManager()) {
      assertThat(manager.getParentManager().getManagedArrays()).isEmpty();
    }
  }

  @Test
  void djlNeverTriesToCallHome() throws ReflectiveOperationException {
    Torch.engine();
    Field lastTry = Ec2Utils.class.getDeclaredField("lastCheckIn");
    lastTry.setAccessible(true);

    assertThat(lastTry.getLong(null)).isZero();
    assertThat(Utils.isOfflineMode()).isTrue();
  }

  @Test
  void anInterruptEndsTraining() throws InterruptedException {
    var training =
        new FutureTask<>(() -> hasty().withEpochs(Integer.MAX_VALUE).resNet().train(FEW, 101));
    var thread = new Thread(training);
    thread.start();
    while (Stream.of(thread.getStackTrace())
        .noneMatch(frame -> frame.getClassName().equals(NetworkTrainer.class.getName()))) {
      assertThat(training).isNotDone();
      thread.join(20);
    }
    thread.interrupt();

    assertThatThrownBy(training::get).hasCauseInstanceOf(CancellationException.class);
  }

  @Test
  void segmentsThatDoNotSuitAreRefused() {
    Segments flat =
        Segments.builder()
            .addSimulatedTones(BANDS, 4, 101)
            .add("ripple", new float[840], 2000)
            .build();
    SegmentLearner learner = hasty().resNet();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> learner.train(flat, 101))
        .withMessage("a segment of the class 'ripple': the segment is flat");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> learner.train(FEW.only(List.of("ripple")), 101))
        .withMessageContaining("classes, not 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> learner.train(FEW.only(SUBTYPES), 101))
        .withMessage("no segment is of the class 'spike+ripple'");
  }
}
