package dev.sharpwave.deep;

import dev.sharpwave.classify.Classification;
import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.train.Segments;
import java.util.HashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

final class Fixtures {
  static final List<String> BANDS = List.of("ripple", "fast_ripple");
  static final List<String> SUBTYPES = List.of("ripple", "fast_ripple", "spike+ripple");

  private Fixtures() {}

  static Segments tones(List<String> subtypes, int count, long seed) {
    return Segments.builder().addSimulatedTones(subtypes, count, seed).build();
  }

  static Classification classify(SegmentClassifier classifier, Segments segments, int index) {
    return classifier.classify(segments.microvolts(index), segments.sampleRateHz(index));
  }

  static double accuracy(SegmentClassifier classifier, Segments segments) {
    return IntStream.range(0, segments.size())
            .filter(
                i ->
                    classify(classifier, segments, i)
                        .className()
                        .equals(segments.classNames().get(segments.classIndex(i))))
            .count()
        / (double) segments.size();
  }

  static Model withAttachment(Model model, UnaryOperator<byte[]> change) {
    ModelContents old = ModelContents.of(model);
    var attachments = new HashMap<>(old.attachments());
    attachments.replaceAll((name, bytes) -> change.apply(bytes.clone()));
    return new ModelContents("", old.settings(), old.classifiers(), attachments);
  }

  static Model withSetting(Model model, String key, String value) {
    ModelContents old = ModelContents.of(model);
    var settings = new HashMap<>(old.settings());
    settings.put(key, value);
    return new ModelContents("", settings, old.classifiers(), old.attachments());
  }
}
