package dev.sharpwave.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.sharpwave.model.Model;
import dev.sharpwave.simulate.Simulator;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The expected values are those that the release which wrote the model gave. */
class OlderSeizureModelTest {
  private static final Clip CLIP =
      Clip.of(
          Simulator.builder()
              .seed(3)
              .sampleRateHz(256)
              .channels(19)
              .scalp()
              .seizure(40, 40)
              .build(),
          130);

  @Test
  void aModelOfTheEpochFeaturesFindsWhatItDid() throws IOException {
    Model model;
    try (InputStream in = getClass().getResourceAsStream("seizure-epochs.swm")) {
      model = Model.load(in, "the sample");
    }
    Heard heard = CLIP.detect(builder -> builder.detect(EventKind.SEIZURE).model(model));

    assertThat(heard.notices)
        .extracting(
            Event::channel,
            Event::onsetFrame,
            Event::durationFrames,
            Event::detectedAtFrame,
            Event::confidence)
        .containsExactly(
            tuple("F7", 10834L, 0L, 12626L, 0.541), tuple("F7", 10834L, 10240L, 12626L, 0.914));
  }

  @Test
  void aClassifierThatNamesThemGetsTheSameValues() {
    List<Float> values = new ArrayList<>();
    EventClassifier keeper =
        features -> {
          for (float value : features) {
            values.add(value);
          }
          return 0;
        };
    Detector.builder(CLIP.signal)
        .detect(EventKind.SEIZURE)
        .classifier(EventKind.SEIZURE, List.of("variance", "leading_strength", "glide"), keeper)
        .build(event -> {})
        .process(CLIP.samples, CLIP.frames());

    assertThat(values).hasSize(354);
    assertThat(values.hashCode()).isEqualTo(2081033795);
  }
}
