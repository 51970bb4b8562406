package dev.sharpwave.train;

import static dev.sharpwave.detect.EventKind.HFO;
import static dev.sharpwave.detect.EventKind.SPIKE;
import static java.util.function.UnaryOperator.identity;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Feature;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.io.Mark;
import dev.sharpwave.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tribuo.classification.dtree.CARTClassificationTrainer;

class TrainingTest {
  @TempDir static Path folder;
  static List<MarkedRecording> seen;
  static MarkedRecording unseen;

  @BeforeAll
  static void simulate() throws IOException {
    seen = List.of(patient(1), patient(2), patient(3));
    unseen = patient(4);
  }

  @Test
  void aSavedModelFindsAnUnseenPatientsEventsAndItsCardSaysHowItWasMade() throws IOException {
    Path file = folder.resolve("ward.swm");
    Training.on(seen).run().save(file);
    Model model = Model.load(file);

    assertThat(scores(model).get(SPIKE).f1()).isGreaterThan(0.85);
    assertThat(scores(model).get(HFO).f1()).isGreaterThan(0.85);
    assertThat(model.card())
        .contains("sub-1_ieeg.edf: 8 channels at 1000 Hz for 60 s", "3 folds by patient", "hfo: F1")
        .doesNotContain(folder.toString());
  }

  @Test
  void aModelLearnsFromAFeatureOfYourOwnAndThenNeedsIt() throws IOException {
    Feature middle = (microvolts, rateHz) -> Math.abs(microvolts[microvolts.length / 2]);
    Path file = folder.resolve("own.swm");
    Training.on(seen).kinds(SPIKE).feature("middle", middle).run().save(file);
    Model model = Model.load(file);

    var scores =
        Evaluation.ofDetector(
            unseen, detector -> detector.model(model).feature("middle", middle), status -> {});
    assertThat(scores.get(SPIKE).f1()).isGreaterThan(0.85);
    assertThatThrownBy(() -> scores(model)).hasMessageContaining("needs the feature 'own.middle'");
  }

  @Test
  void theSameInputsGiveTheSameBytes() throws IOException {
    for (String name : List.of("a.swm", "b.swm")) {
      Training.on(seen.subList(0, 1)).run().save(folder.resolve(name));
    }
    assertThat(Files.mismatch(folder.resolve("a.swm"), folder.resolve("b.swm"))).isEqualTo(-1);
  }

  @Test
  void itLearnsTheMarksAndNotTheShippedModelsOpinion() throws IOException {
    Path perverse =
        Patients.write(
            folder,
            5,
            120,
            marks ->
                marks.stream()
                    .filter(mark -> mark.trialType().equals("artifact"))
                    .map(
                        m ->
                            Mark.of(
                                m.onsetSeconds(), m.durationSeconds(), "spike", m.channel(), null))
                    .toList());
    Model model = Training.on(List.of(MarkedRecording.of(perverse))).run();

    assertThat(scores(model).get(SPIKE).sensitivity()).isLessThan(0.2);
    assertThat(model.card()).contains("hfo: kept from the shipped model", "folds by time");
  }

  @Test
  void anyTribuoClassifierWorksInADetectorButCannotBeSaved() throws IOException {
    Model model =
        Training.on(seen).kinds(SPIKE).classifier(() -> new CARTClassificationTrainer(4)).run();

    assertThat(scores(model).get(SPIKE).f1()).isGreaterThan(0.8);
    assertThat(model.card()).contains("CARTClassificationTrainer");
    assertThatThrownBy(() -> model.save(folder.resolve("cart.swm")))
        .hasMessageContaining("no file form");
    assertThat(folder.resolve("cart.swm")).doesNotExist();
  }

  @Test
  void thePapersPresetCanBeTrained() throws IOException {
    Model model = Training.on(seen.subList(0, 2)).preset(Preset.PAPER).kinds(SPIKE).run();
    assertThat(model.card()).contains("paper preset", "of 2 features");
    assertThat(scores(model).get(SPIKE).sensitivity()).isGreaterThan(0.5);
  }

  @Test
  void spikesThatAreMarkedByTheirTimeAloneTeachToo() throws IOException {
    Path file =
        Patients.write(
            folder,
            7,
            120,
            marks ->
                marks.stream()
                    .filter(mark -> mark.trialType().equals("spike"))
                    .map(m -> Mark.of(m.onsetSeconds(), m.durationSeconds(), "spike", "", null))
                    .toList());
    Model model = Training.on(List.of(MarkedRecording.of(file))).run();
    assertThat(scores(model).get(SPIKE).f1()).isGreaterThan(0.8);
    assertThat(model.card()).containsPattern("\\d+ of the \\d+ spike marks passed the gate");
  }

  @Test
  void oneClassIsRefused() throws IOException {
    var unmarked = MarkedRecording.of(Patients.write(folder, 6, 10, marks -> List.of()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Training.on(List.of(unmarked)).run())
        .withMessageContaining("only one class");
  }

  private static MarkedRecording patient(long seed) throws IOException {
    return MarkedRecording.of(Patients.write(folder, seed, 60, identity()));
  }

  private static Map<EventKind, Score> scores(Model model) throws IOException {
    return Evaluation.ofDetector(unseen, builder -> builder.model(model), status -> {});
  }
}
