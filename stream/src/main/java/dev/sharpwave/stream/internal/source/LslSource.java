package dev.sharpwave.stream.internal.source;

import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.SignalInlet;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.stream.Source;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** An LSL stream, looked up by name at each connection. */
public final class LslSource implements Source {
  private static final Duration FIND_TIMEOUT = Duration.ofMillis(1500);
  private static final Duration OPEN_TIMEOUT = Duration.ofSeconds(5);

  private final Lsl lsl;
  private final String name;

  public LslSource(Lsl lsl, String name) {
    this.lsl = lsl;
    this.name = name;
  }

  /** Whether trying again is useless until a person has changed something. */
  static boolean isPermanent(IOException failure) {
    return failure instanceof LslException e
        && switch (e.reason()) {
          case AMBIGUOUS, UNSUITABLE, SETUP -> true;
          default -> false;
        };
  }

  @Override
  public Connection connect() throws IOException, InterruptedException {
    return connection(lsl.signalInlet(lsl.find(name, FIND_TIMEOUT), OPEN_TIMEOUT));
  }

  public static Connection connection(SignalInlet inlet) {
    return new Connection() {
      @Override
      public SignalSpec signal() {
        return inlet.signal();
      }

      @Override
      public int read(float[] samples, double[] timestamps, Duration timeout)
          throws IOException, InterruptedException {
        return inlet.pull(samples, timestamps, timeout);
      }

      @Override
      public double clockOffsetSeconds() {
        return inlet.clockOffsetSeconds();
      }

      @Override
      public List<String> warnings() {
        return inlet.warnings();
      }

      @Override
      public void close() {
        inlet.close();
      }
    };
  }
}
