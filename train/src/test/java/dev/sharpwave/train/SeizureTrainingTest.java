package dev.sharpwave.train;

import static dev.sharpwave.detect.EventKind.SEIZURE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.model.Model;
import dev.sharpwave.simulate.Simulator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeizureTrainingTest {
  private static final int RATE_HZ = 128;
  private static final int CHANNELS = 8;
  private static final int SECONDS = 140;

  private static Simulator.Builder patient(long seed) {
    return Simulator.builder().seed(seed).sampleRateHz(RATE_HZ).channels(CHANNELS).scalp();
  }

  @Test
  void aUsersModelFindsASeizureAndIsNotFooledByARiseInGain(@TempDir Path folder)
      throws IOException {
    List<MarkedRecording> marked = new ArrayList<>();
    for (int seed = 1; seed <= 3; seed++) {
      Simulator patient = patient(seed).seizure(80, 50).build();
      marked.add(
          MarkedRecording.of(
              Patients.write(folder, seed, patient, SECONDS, UnaryOperator.identity())));
    }
    Model model = Training.on(marked).kinds(SEIZURE).run();
    for (int seed = 4; seed <= 6; seed++) {
      assertThat(alarms(model, patient(seed).seizure(80, 50), 1)).hasSize(1);
      assertThat(alarms(model, patient(seed), 3)).isEmpty();
    }
  }

  private static List<Event> alarms(Model model, Simulator.Builder patient, float laterGain) {
    Simulator simulator = patient.build();
    float[] samples = new float[SECONDS * RATE_HZ * simulator.signal().channelCount()];
    simulator.read(samples, SECONDS * RATE_HZ);
    for (int i = samples.length / 2; i < samples.length; i++) {
      samples[i] *= laterGain;
    }
    List<Event> alarms = new ArrayList<>();
    var listener =
        new Listener() {
          @Override
          public void onEvent(Event event) {}

          @Override
          public void onProvisional(Event event) {
            alarms.add(event);
          }
        };
    Detector detector =
        Detector.builder(simulator.signal()).model(model).detect(SEIZURE).build(listener);
    detector.process(samples, SECONDS * RATE_HZ);
    detector.finish();
    return alarms;
  }
}
