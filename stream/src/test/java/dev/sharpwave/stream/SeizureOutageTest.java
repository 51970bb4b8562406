package dev.sharpwave.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.simulate.Simulator;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class SeizureOutageTest {
  private static final int RATE_HZ = 200;

  /**
   * Plays a patient over two connections, the second of which comes too late to resume the first.
   */
  private static final class Amplifier implements Source {
    private final Simulator patient =
        Simulator.builder()
            .seed(3)
            .sampleRateHz(RATE_HZ)
            .channels(19)
            .scalp()
            .seizure(60, 120)
            .build();
    private volatile boolean on = true;
    private int frame;

    @Override
    public Connection connect() throws IOException {
      if (!on) {
        throw new IOException("switched off");
      }
      int end = (frame == 0 ? 100 : 240) * RATE_HZ;
      return new Connection() {
        @Override
        public SignalSpec signal() {
          return patient.signal();
        }

        @Override
        public int read(float[] samples, double[] timestamps, Duration timeout) throws IOException {
          if (frame == end && end < 200 * RATE_HZ) {
            on = false;
            throw new IOException("cable pulled");
          }
          if (frame == end) {
            return END;
          }
          patient.read(samples, RATE_HZ);
          frame += RATE_HZ;
          return RATE_HZ;
        }
      };
    }
  }

  @Test
  void aSeizureThatOutlastsTheSourceStaysRaisedAndIsFoundAgain() throws Exception {
    var amplifier = new Amplifier();
    var inbox = new Inbox();
    var pipeline = Pipeline.builder(amplifier).detect(EventKind.SEIZURE).subscribe(inbox).start();
    inbox.await(Status.Kind.SOURCE_AWAITED);
    amplifier.on = true;
    assertThat(pipeline.awaitClosed(Duration.ofSeconds(Gate.DEADLINE_SECONDS))).isTrue();

    assertThat(inbox.notices())
        .filteredOn(event -> event.phase() == Event.Phase.CONFIRMED)
        .extracting(Event::endSeen)
        .containsExactly(false, true);
    assertThat(pipeline.alerts())
        .filteredOn(alert -> alert.cause() == Alert.Cause.SEIZURE)
        .extracting(Alert::phase)
        .containsExactly(Alert.Phase.RAISED, Alert.Phase.CLEARED);
  }
}
