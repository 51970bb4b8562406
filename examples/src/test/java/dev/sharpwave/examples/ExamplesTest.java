package dev.sharpwave.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.simulate.Simulator;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

/** Each example must print what a plain detector finds in the same simulated signal. */
class ExamplesTest {
  private static final int SECONDS = 5;
  private static final int FRAMES = SECONDS * 2000;
  private static final Duration DEADLINE = Duration.ofSeconds(30);

  private final Simulator patient = Simulator.builder().sampleRateHz(2000).channels(32).build();
  private final float[] samples = new float[FRAMES * 32];

  ExamplesTest() {
    patient.read(samples, FRAMES);
  }

  @Test
  void acquisitionLoop() throws Exception {
    assertPrintsTheEvents(
        () -> {
          AcquisitionLoop.main(new String[] {"" + SECONDS});
          return null;
        });
  }

  @Test
  void upstreamBinding() throws Exception {
    assertPrintsTheEvents(
        () -> {
          UpstreamBinding.main(new String[] {"" + SECONDS});
          return null;
        });
  }

  @Test
  void stimulatorLoop() throws Exception {
    List<String> lines =
        linesPrintedBy(
            () -> {
              StimulatorLoop.main(new String[] {"" + SECONDS});
              return null;
            });
    assertThat(lines)
        .anyMatch(line -> line.startsWith("stimulus"))
        .anyMatch(line -> line.startsWith("confirmed spike"));
  }

  @Test
  void ownParts() throws Exception {
    List<String> lines =
        linesPrintedBy(
            () -> {
              OwnParts.main(new String[0]);
              return null;
            });
    assertThat(lines).hasSizeGreaterThan(5).allMatch(line -> line.startsWith("confirmed spike"));
  }

  @Test
  void watchStream() throws Exception {
    String name = "example-" + UUID.randomUUID();
    double[] timestamps = new double[FRAMES];
    Arrays.setAll(timestamps, frame -> 1 + frame / 2000.0);
    var outlet = Lsl.local().signalOutlet(name, patient.signal());
    var amplifier =
        new FutureTask<>(
            () -> {
              try (outlet) {
                return outlet.awaitConsumer(DEADLINE)
                    && outlet.push(samples, timestamps, FRAMES, DEADLINE)
                    && outlet.close(DEADLINE);
              }
            });
    new Thread(amplifier).start();
    assertPrintsTheEvents(
        () -> {
          WatchStream.main(new String[] {name});
          return null;
        });
    assertThat(amplifier.get()).isTrue();
  }

  private void assertPrintsTheEvents(Callable<Void> example) throws Exception {
    List<String> expected =
        linesPrintedBy(
            () -> {
              Detector detector = Detector.builder(patient.signal()).build(new Printer());
              detector.process(samples, FRAMES);
              detector.finish();
              return null;
            });
    assertThat(linesPrintedBy(example)).isNotEmpty().isEqualTo(expected);
  }

  private static List<String> linesPrintedBy(Callable<Void> program) throws Exception {
    PrintStream original = System.out;
    var printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      program.call();
    } finally {
      System.setOut(original);
    }
    return printed.toString(UTF_8).lines().toList();
  }
}
