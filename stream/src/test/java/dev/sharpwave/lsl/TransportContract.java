package dev.sharpwave.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.lsl.LslException.Reason;
import dev.sharpwave.signal.SignalSpec;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** What must hold for every pairing of a sending and a receiving transport. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
abstract class TransportContract {
  static final Duration PATIENCE = Duration.ofSeconds(30);
  static final SignalSpec SIGNAL = SignalSpec.of(2000, List.of("A'1", "<B&2>", "Cµ3"));

  /** Unique, since other programs may have outlets on this machine; awkward, since users' are. */
  final String name = "it's \"<µ&>\" " + UUID.randomUUID();

  abstract Lsl sender() throws LslException;

  abstract Lsl receiver() throws LslException;

  @Test
  void listsAStreamWithItsProperties() throws Exception {
    try (var outlet = sender().signalOutlet(name, SIGNAL)) {
      StreamInfo info = receiver().find(name, PATIENCE);

      assertThat(info.type()).isEqualTo("EEG");
      assertThat(info.channelCount()).isEqualTo(3);
      assertThat(info.sampleRateHz()).isEqualTo(2000);
      assertThat(info.format()).isEqualTo("float32");
      assertThat(receiver().list(Duration.ofSeconds(1))).containsOnlyOnce(info);
      assertThat(outlet.awaitConsumer(Duration.ZERO)).isFalse();
    }
  }

  @Test
  void deliversEverySampleWithItsRawTimestamp() throws Exception {
    int frames = 5_000;
    float[] sent = new float[frames * 3];
    double[] stamps = new double[frames];
    Random random = new Random(1);
    for (int i = 0; i < sent.length; i++) {
      sent[i] = (float) random.nextGaussian();
    }
    sent[7] = Float.NaN;
    Arrays.setAll(stamps, i -> 50 + i / 2000.0 + (i < 100 ? 0 : 2));
    try (var outlet = sender().signalOutlet(name, SIGNAL);
        var inlet = receiver().signalInlet(name, PATIENCE)) {
      assertThat(inlet.signal()).isEqualTo(SIGNAL);
      assertThat(inlet.warnings()).isEmpty();
      assertThat(outlet.awaitConsumer(PATIENCE)).isTrue();
      assertThat(outlet.push(sent, stamps, frames, PATIENCE)).isTrue();

      Received received = Received.from(inlet, frames);

      assertThat(Arrays.equals(received.samples, sent)).isTrue();
      assertThat(received.timestamps).isEqualTo(stamps);
    }
  }

  @Test
  void returnsOneFrameWithoutWaitingForMore() throws Exception {
    try (var outlet = sender().signalOutlet(name, SIGNAL);
        var inlet = receiver().signalInlet(name, PATIENCE)) {
      float[] samples = new float[300];
      double[] stamps = new double[100];
      assertThat(outlet.awaitConsumer(PATIENCE)).isTrue();
      assertThat(inlet.pull(samples, stamps, Duration.ZERO)).isZero();
      assertThat(inlet.pull(samples, stamps, Duration.ofMillis(20))).isZero();

      outlet.push(new float[] {1, 2, 3}, new double[] {0}, 1, Duration.ZERO);

      assertThat(inlet.pull(samples, stamps, Duration.ofSeconds(Long.MAX_VALUE))).isEqualTo(1);
      assertThat(samples).startsWith(1, 2, 3);
      assertThat(stamps[0]).isCloseTo(0, within(1e-9));
    }
  }

  @Test
  void measuresTheOffsetBetweenTheClocks() throws Exception {
    Lsl sender = sender();
    Lsl receiver = receiver();
    try (var outlet = sender.signalOutlet(name, SIGNAL);
        var inlet = receiver.signalInlet(name, PATIENCE)) {
      assertThat(outlet.awaitConsumer(PATIENCE)).isTrue();
      double before = receiver.clockSeconds();
      double corrected = sender.clockSeconds() + inlet.clockOffsetSeconds();

      assertThat(corrected).isBetween(before - 0.1, receiver.clockSeconds() + 0.1);
    }
  }

  @Test
  void deliversMarkers() throws Exception {
    List<String> texts = List.of("spike\tA'1 µV", "", "x".repeat(300), "é".repeat(65_536));
    try (var outlet = sender().markerOutlet(name);
        var inlet = receiver().markerInlet(name, PATIENCE)) {
      assertThat(outlet.awaitConsumer(PATIENCE)).isTrue();
      assertThat(inlet.pull(Duration.ofMillis(10))).isEmpty();
      for (String text : texts) {
        assertThat(outlet.push(text, 12.5)).isTrue();
        assertThat(inlet.pull(PATIENCE)).contains(new MarkerInlet.Marker(text, 12.5));
      }
    }
  }

  /** What a receiver says when this sender has closed. */
  String endingSeen() {
    return "has ended";
  }

  @Test
  void reportsASourceThatCloses() throws Exception {
    var outlet = sender().signalOutlet(name, SIGNAL);
    try (outlet;
        var inlet = receiver().signalInlet(name, PATIENCE)) {
      assertThat(outlet.awaitConsumer(PATIENCE)).isTrue();

      outlet.close(Duration.ZERO);

      for (int attempt = 0; attempt < 2; attempt++) {
        assertThat(failure(Reason.LOST, () -> Received.from(inlet, 1)))
            .containsPattern(endingSeen());
      }
      assertThatThrownBy(() -> outlet.push(new float[3], new double[1], 1, Duration.ZERO))
          .isInstanceOf(IllegalStateException.class);
    }
  }

  @Test
  void closingEndsAPullThatIsWaiting() throws Exception {
    try (var outlet = sender().signalOutlet(name, SIGNAL)) {
      SignalInlet inlet = receiver().signalInlet(name, PATIENCE);
      var pull = new FutureTask<>(() -> failure(Reason.CLOSED, () -> Received.from(inlet, 1)));
      new Thread(pull).start();
      assertThat(inlet.signal().channelCount()).isEqualTo(3);
      assertThat(outlet.awaitConsumer(PATIENCE)).isTrue();

      inlet.close();
      inlet.close();

      assertThat(pull.get(30, TimeUnit.SECONDS)).contains("closed");
    }
  }

  @Test
  void anInterruptEndsAPullButNotTheInlet() throws Exception {
    try (var outlet = sender().signalOutlet(name, SIGNAL);
        var inlet = receiver().signalInlet(name, PATIENCE)) {
      assertThat(outlet.awaitConsumer(PATIENCE)).isTrue();
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> Received.from(inlet, 1)).isInstanceOf(InterruptedException.class);

      outlet.push(new float[] {1, 2, 3}, new double[] {5}, 1, Duration.ZERO);
      assertThat(Received.from(inlet, 1).samples).containsExactly(1, 2, 3);
    }
  }

  @Test
  @SuppressWarnings("try")
  void saysWhereItLookedAndWhatItSaw() throws Exception {
    try (var outlet = sender().signalOutlet("!" + name, SIGNAL)) {
      String message =
          failure(Reason.NOT_FOUND, () -> receiver().signalInlet(name, Duration.ofSeconds(2)));

      assertThat(message).contains("127.0.0.1", "16572-16603", "!" + name, "3 x float32");
    }
  }

  @Test
  @SuppressWarnings("try")
  void listsStreamsThatShareAName() throws Exception {
    try (var signal = sender().signalOutlet(name, SIGNAL);
        var markers = sender().markerOutlet(name)) {
      assertThat(failure(Reason.AMBIGUOUS, () -> receiver().signalInlet(name, PATIENCE)))
          .contains("2 LSL streams", "3 x float32", "1 x string");
    }
  }

  // Early, because the JDK's selector boxes any descriptor above 127, and liblsl 1.17 keeps three
  // of every outlet that it has closed.
  @Order(1)
  @Test
  void pullsWithoutAllocating() throws Exception {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    float[] samples = new float[30];
    double[] stamps = new double[10];
    Arrays.fill(stamps, 1);
    try (var outlet = sender().signalOutlet(name, SIGNAL);
        var inlet = receiver().signalInlet(name, PATIENCE)) {
      assertThat(outlet.awaitConsumer(PATIENCE)).isTrue();
      long leastBytes = Long.MAX_VALUE;
      for (int round = 0; round < 5; round++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int chunk = 0; chunk < 100; chunk++) {
          outlet.push(samples, stamps, 10, PATIENCE);
          for (int frames = 0; frames < 10; ) {
            frames += inlet.pull(samples, stamps, PATIENCE);
          }
        }
        leastBytes = Math.min(leastBytes, threads.getCurrentThreadAllocatedBytes() - before);
      }

      assertThat(leastBytes).isZero();
    }
  }

  @Test
  void leavesNoThreadBehind() throws Exception {
    try (var outlet = sender().signalOutlet(name, SIGNAL);
        var inlet = receiver().signalInlet(name, PATIENCE)) {
      assertThat(outlet.awaitConsumer(PATIENCE)).isTrue();
      assertThat(threadsOf(inlet.info().name())).isNotEmpty().allMatch(Thread::isDaemon);
    }
    assertThat(threadsOf(name)).isEmpty();
  }

  private static List<Thread> threadsOf(String stream) {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().contains(stream))
        .toList();
  }

  /** Returns the message of the failure that the action must end in. */
  static String failure(Reason reason, Callable<?> action) {
    LslException thrown = catchThrowableOfType(LslException.class, action::call);
    assertThat(thrown).isNotNull();
    assertThat(thrown.reason()).as(thrown.getMessage()).isEqualTo(reason);
    return thrown.getMessage();
  }
}
