package dev.sharpwave.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sharpwave.lsl.LslException.Reason;
import dev.sharpwave.signal.SignalSpec;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The contract, and the flow control that only the built-in transport has. */
class BuiltInTransportTest extends TransportContract {
  private static final SignalSpec WIDE =
      SignalSpec.of(100, IntStream.range(0, 256).mapToObj(i -> "E" + i).toList());

  @Override
  Lsl sender() {
    return Lsl.local();
  }

  @Override
  Lsl receiver() {
    return Lsl.local();
  }

  @Test
  void aWaitingPushAndADrainingCloseLoseNothing() throws Exception {
    int frames = 20_000;
    float[] sent = new float[frames * 256];
    for (int i = 0; i < sent.length; i++) {
      sent[i] = (float) i;
    }
    try (var outlet = sender().signalOutlet(name, WIDE);
        var inlet = receiver().signalInlet(name, PATIENCE)) {
      var replay =
          new FutureTask<>(
              () ->
                  outlet.push(sent, new double[frames], frames, PATIENCE)
                      && outlet.close(PATIENCE));
      new Thread(replay).start();

      assertThat(Arrays.equals(Received.from(inlet, frames).samples, sent)).isTrue();
      failure(Reason.LOST, () -> Received.from(inlet, 1));
      assertThat(replay.get(30, TimeUnit.SECONDS)).isTrue();
    }
  }

  @Test
  void aStuckConsumerMissesFramesAloneAndCannotHoldUpClosing() throws Exception {
    float[] chunk = new float[200 * 256];
    double[] stamps = new double[200];
    try (var outlet = sender().signalOutlet(name, WIDE);
        var stuck = receiver().signalInlet(name, PATIENCE);
        var healthy = receiver().signalInlet(stuck.info(), PATIENCE)) {
      int refusals = 0;
      for (int round = 0; round < 2_000 && refusals < 20; round++) {
        Arrays.fill(stamps, 1000 + round);
        refusals += outlet.push(chunk, stamps, 200, Duration.ZERO) ? 0 : 1;
        assertThat(Received.from(healthy, 200).timestamps).isEqualTo(stamps);
      }

      assertThat(refusals).isEqualTo(20);
      assertThat(outlet.close(Duration.ofMillis(50))).isFalse();
    }
  }

  @Test
  void carriesTheWidestSignal() throws Exception {
    int channels = SignalSpec.MAX_CHANNELS;
    var widest = SignalSpec.of(250, IntStream.range(0, channels).mapToObj(i -> "E" + i).toList());
    float[] sent = new float[5 * channels];
    sent[sent.length - 1] = 7;
    try (var outlet = sender().signalOutlet(name, widest);
        var inlet = receiver().signalInlet(name, PATIENCE)) {
      outlet.push(sent, new double[5], 5, PATIENCE);

      assertThat(inlet.signal()).isEqualTo(widest);
      assertThat(Arrays.equals(Received.from(inlet, 5).samples, sent)).isTrue();
    }
  }

  @Test
  void refusesMisuseByName() throws Exception {
    try (var outlet = sender().signalOutlet(name, SIGNAL);
        var inlet = receiver().signalInlet(name, PATIENCE);
        var markers = sender().markerOutlet(name + "m")) {
      assertThatThrownBy(() -> inlet.pull(new float[2], new double[1], PATIENCE))
          .hasMessageContaining("room for 3 samples");
      assertThatThrownBy(() -> outlet.push(new float[5], new double[2], 2, PATIENCE))
          .hasMessageContaining("2 frames of 3 channels from 5 samples");
      assertThatThrownBy(() -> markers.push("x", Double.NaN)).hasMessageContaining("NaN");
      assertThatThrownBy(() -> sender().markerOutlet("a\nb")).hasMessageContaining("control");
      assertThatThrownBy(() -> Lsl.builder().peer("host:80")).hasMessageContaining("no port");
      assertThat(failure(Reason.UNSUITABLE, () -> receiver().signalInlet(name + "m", PATIENCE)))
          .contains("carries text");
      assertThat(failure(Reason.UNSUITABLE, () -> receiver().markerInlet(name, PATIENCE)))
          .contains("carries numbers");
    }
  }
}
