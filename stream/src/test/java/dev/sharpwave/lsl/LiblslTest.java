package dev.sharpwave.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.jna.Pointer;
import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestClassOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against the real liblsl, in both directions. Only .ci/run provides it. */
@TestClassOrder(ClassOrderer.OrderAnnotation.class)
class LiblslTest {
  private static final Duration PATIENCE = TransportContract.PATIENCE;

  private final String name = "liblsl-" + UUID.randomUUID();
  private final int[] error = new int[1];

  @BeforeEach
  void needsLiblsl() {
    RawLiblsl.path();
  }

  private static Lsl liblsl(Lsl.Scope scope) throws LslException {
    return Lsl.builder().liblsl(RawLiblsl.path()).scope(scope).build();
  }

  abstract static class FromLiblsl extends TransportContract {
    @Override
    Lsl sender() throws LslException {
      return liblsl(Lsl.Scope.LAN);
    }

    /** Now and then liblsl 1.17 leaves a closed outlet's connection open, and only falls silent. */
    @Override
    String endingSeen() {
      return "has ended|has stopped answering";
    }
  }

  @Nested
  class BothEnds extends FromLiblsl {

    @Override
    Lsl receiver() throws LslException {
      return liblsl(Lsl.Scope.LAN);
    }
  }

  // First, for the sake of pullsWithoutAllocating.
  @Order(1)
  @Nested
  class ToBuiltIn extends FromLiblsl {

    @Override
    Lsl receiver() {
      return Lsl.local();
    }
  }

  @Nested
  class FromBuiltIn extends TransportContract {
    @Override
    Lsl sender() {
      return Lsl.local();
    }

    @Override
    Lsl receiver() throws LslException {
      return liblsl(Lsl.Scope.LOCAL);
    }
  }

  @Test
  @SuppressWarnings("try")
  void aPlainLiblslProgramFindsAndReadsBuiltInOutlets() throws Exception {
    RawLiblsl raw = RawLiblsl.load(RawLiblsl.path());
    Pointer[] found = new Pointer[8];
    try (var outlet = Lsl.local().signalOutlet(name, TransportContract.SIGNAL);
        var markers = Lsl.local().markerOutlet(name + "-markers")) {
      assertThat(raw.lsl_resolve_bypred(found, 8, "starts-with(name,'" + name + "')", 2, 30))
          .isEqualTo(2);
      assertThat(raw.lsl_resolve_bypred(found, 8, "name='" + name + "' and type='EEG'", 1, 30))
          .isEqualTo(1);
      Pointer inlet = raw.lsl_create_inlet(found[0], 10, 0, 1);
      try {
        assertThat(raw.lsl_get_xml(raw.lsl_get_fullinfo(inlet, 30, error)))
            .contains("<label>&lt;B&amp;2&gt;</label>", "<unit>microvolts</unit>");
        assertThat(raw.lsl_time_correction(inlet, 30, error))
            .isCloseTo(raw.lsl_local_clock() - Lsl.local().clockSeconds(), within(0.1));
        assertThat(error[0]).isZero();
        raw.lsl_open_stream(inlet, 30, error);
        outlet.push(new float[] {1, -2, 3}, new double[] {77}, 1, PATIENCE);

        float[] frame = new float[3];
        assertThat(raw.lsl_pull_sample_f(inlet, frame, 3, 30, error)).isEqualTo(77);
        assertThat(frame).containsExactly(1, -2, 3);
      } finally {
        raw.lsl_destroy_inlet(inlet);
      }
    }
  }

  /** 200 channels, because the int8 test pattern wraps past 127. */
  @ParameterizedTest
  @CsvSource({"1,float32", "2,double64", "4,int32", "5,int16", "6,int8", "7,int64"})
  void bothTransportsReadEveryNumericFormat(int code, String format) throws Exception {
    RawLiblsl raw = RawLiblsl.load(RawLiblsl.path());
    double[] frame = IntStream.range(-100, 100).asDoubleStream().toArray();
    for (Lsl receiver : List.of(Lsl.local(), liblsl(Lsl.Scope.LOCAL))) {
      Pointer info = raw.lsl_create_streaminfo(name, "EEG", 200, 100, code, "");
      Pointer outlet = raw.lsl_create_outlet(info, 0, 10);
      try (var inlet = receiver.signalInlet(name, PATIENCE)) {
        assertThat(raw.lsl_wait_for_consumers(outlet, 30)).isEqualTo(1);
        raw.lsl_push_sample_dtp(outlet, frame, 10, 1);
        raw.lsl_push_sample_dtp(outlet, frame, -1, 1);

        Received received = Received.from(inlet, 2);

        assertThat(inlet.info().format()).isEqualTo(format);
        assertThat(inlet.warnings()).singleElement().asString().contains("does not describe");
        assertThat(received.samples).startsWith(-100, -99).endsWith(98, 99);
        assertThat(received.timestamps).containsExactly(10, 10.01);
      } finally {
        raw.lsl_destroy_outlet(outlet);
        raw.lsl_destroy_streaminfo(info);
      }
    }
  }

  @Test
  @SuppressWarnings("try")
  void privateOutletsAreNotLeftToLiblsl() throws Exception {
    Lsl lsl = liblsl(Lsl.Scope.LOCAL);
    try (var outlet = lsl.markerOutlet(name)) {
      int port = lsl.find(name, PATIENCE).header.dataPort();

      assertThat(lsl.toString()).startsWith("liblsl 1.");
      assertThatThrownBy(() -> new Socket("127.0.0.2", port).close())
          .isInstanceOf(IOException.class);
    }
  }
}
