package dev.sharpwave.lsl.internal;

import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.LslException.Reason;
import dev.sharpwave.lsl.MarkerInlet;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the built-in protocol and liblsl each provide. Arguments are already validated. */
public interface Transport {
  /** The local LSL clock. */
  double clockSeconds();

  /** Looks for streams until the deadline, or until shortly after a wanted one has answered. */
  Discovery.Result search(Deadline deadline, Predicate<StreamHeader> wanted)
      throws LslException, InterruptedException;

  /** Subscribes to a stream's samples. */
  Feed connect(StreamHeader header, Deadline deadline) throws LslException, InterruptedException;

  /** Publishes a stream. Labels, if there are any, describe channels of EEG in microvolts. */
  Sink serve(StreamHeader header, List<String> labels) throws LslException;

  /** Loads liblsl. No class that mentions JNA is touched until JNA is known to be there. */
  static Transport liblsl(Path library, Network network) throws LslException {
    try {
      Class.forName("com.sun.jna.Native", false, Transport.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new LslException(
          Reason.SETUP,
          "liblsl needs JNA (net.java.dev.jna:jna) on the class path; the built-in transport does not",
          e);
    }
    return LiblslTransport.load(library, network);
  }

  /** Samples coming in. One thread pulls; any may close. A pull may return empty early. */
  interface Feed {
    /** Returns the frames that are there, unscaled, or waits for the first. */
    int pull(float[] samples, double[] timestamps, int maxFrames, long timeoutNanos)
        throws LslException;

    /** Returns the next frame of a string stream, if one comes in time. */
    MarkerInlet.@Nullable Marker pullMarker(long timeoutNanos) throws LslException;

    /** Disconnects. May be repeated. */
    void close();
  }

  /** Samples going out. */
  interface Sink {
    /**
     * How long a closing outlet stays connected after its last push. A liblsl inlet discards what
     * its owner has not pulled when the link ends.
     */
    long GRACE_NANOS = 250_000_000;

    /** Waits until somebody is subscribed. */
    boolean awaitConsumer(long timeoutNanos) throws InterruptedException;

    /** Returns false if a consumer is known to have missed frames. */
    boolean push(float[] samples, double[] timestamps, int frames, long timeoutNanos)
        throws InterruptedException;

    /** Returns false if a consumer is known to have missed the marker. */
    boolean pushMarker(String text, double timestampSeconds);

    /** Drains and stops; returns false if something is known to have been left unsent. */
    boolean close(Deadline deadline);
  }
}
