package dev.sharpwave.deep;

import static dev.sharpwave.deep.Fixtures.BANDS;
import static dev.sharpwave.deep.Fixtures.SUBTYPES;
import static dev.sharpwave.deep.Fixtures.accuracy;
import static dev.sharpwave.deep.Fixtures.classify;
import static dev.sharpwave.deep.Fixtures.tones;
import static dev.sharpwave.deep.Fixtures.withAttachment;
import static dev.sharpwave.deep.Fixtures.withSetting;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.sharpwave.classify.Classification;
import dev.sharpwave.classify.ClassifiedSegment;
import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.model.Model;
import dev.sharpwave.simulate.Simulator;
import dev.sharpwave.stream.Pipeline;
import dev.sharpwave.train.SegmentLearner;
import dev.sharpwave.train.Segments;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files that later releases must still read. Each NAME.swm is from {@code train --features
 * scalogram-wide --simulate varied --count 450 --seed 101 --classifier NAME}.
 */
class SampleModelTest {
  private static Model sample(String name) throws IOException {
    try (InputStream in = SampleModelTest.class.getResourceAsStream(name + ".swm")) {
      return Model.load(in, name);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"googlenet", "resnet_svm"})
  void stillTellsTheSubtypes(String name) throws IOException {
    assertThat(accuracy(Networks.open(sample(name)), tones(SUBTYPES, 60, 102))).isGreaterThan(0.9);
  }

  @Test
  void threadsThatShareItGetTheAnswersOfOne() throws Exception {
    SegmentClassifier classifier = Networks.open(sample("googlenet"));
    Segments segments = tones(SUBTYPES, 12, 102);
    Callable<List<Classification>> all =
        () -> IntStream.range(0, 12).mapToObj(i -> classify(classifier, segments, i)).toList();
    List<Classification> alone = all.call();

    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      for (Future<List<Classification>> answers : threads.invokeAll(Collections.nCopies(4, all))) {
        assertThat(answers.get()).isEqualTo(alone);
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void refinesALivePipelinesHfos() throws Exception {
    Simulator patient = Simulator.builder().channels(8).seed(101).build();
    var refined = new CopyOnWriteArrayList<ClassifiedSegment>();
    try (var pipeline =
        Pipeline.builder(patient.signal())
            .refineHfos(Networks.open(sample("googlenet")), refined::add)
            .start()) {
      float[] chunk = new float[8 * 100];
      for (int frames = 0; frames < 20_000; frames += 100) {
        patient.read(chunk, 100);
        pipeline.put(chunk, null, 100);
      }
    }

    List<Boolean> agreements =
        refined.stream()
            .filter(each -> each.classification().isPresent())
            .filter(each -> SUBTYPES.contains(subtype(each)))
            .map(each -> each.classification().orElseThrow().className().equals(subtype(each)))
            .toList();
    assertThat(agreements).hasSizeGreaterThan(5);
    assertThat(Collections.frequency(agreements, true)).isGreaterThan(agreements.size() * 3 / 4);
  }

  private static String subtype(ClassifiedSegment segment) {
    return segment.event().orElseThrow().subtype().orElseThrow();
  }

  private static void assertRefused(Model model, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Networks.open(model))
        .withMessageContaining(reason);
  }

  private static byte[] filled(byte[] bytes, float value) {
    for (var floats = ByteBuffer.wrap(bytes); floats.hasRemaining(); ) {
      floats.putFloat(value);
    }
    return bytes;
  }

  @Test
  void damageIsNamed() throws IOException {
    Model model = sample("resnet_svm");

    assertRefused(withAttachment(model, b -> Arrays.copyOf(b, b.length - 4)), "too few");
    assertRefused(withAttachment(model, b -> Arrays.copyOf(b, b.length + 4)), "too many");
    assertRefused(withAttachment(model, b -> Arrays.copyOf(b, 7)), "in the middle of a number");
    assertRefused(withAttachment(model, b -> filled(b, Float.NaN)), "one of them is NaN");
    assertRefused(withAttachment(model, b -> filled(b, -1)), "they give the answer NaN");
    assertRefused(withSetting(model, "network.architecture", "vgg"), "the network 'vgg', which");
    assertRefused(withSetting(model, "segment.features", "pitch"), "the features 'pitch', which");
    assertRefused(withSetting(model, "network.class.0", "other"), "different classes");
    assertRefused(withSetting(model, "network.class.0", "fast_ripple"), "two classes are named");
  }

  @Test
  void eachOpenerSendsTheOthersModelsOn() throws IOException {
    Model network = sample("googlenet");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> SegmentClassifier.of(network))
        .withMessageContaining("extras/deep");
    assertRefused(
        SegmentLearner.scalogramSvm().train(tones(BANDS, 4, 101), 101), "SegmentClassifier.of");
  }
}
