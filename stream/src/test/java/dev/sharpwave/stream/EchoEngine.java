package dev.sharpwave.stream;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.EngineListener;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.stream.internal.detection.Engine;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;

/** Stands in for a detector: each frame gives an event, whose id is the frame's last sample. */
public class EchoEngine {
  /** At this rate a millisecond of buffer is one frame. */
  static final SignalSpec SIGNAL = SignalSpec.of(1000, List.of("A", "B"));

  public record Echo(long id, long onsetFrame) implements Event {
    @Override
    public boolean likelyArtifact() {
      return false;
    }

    @Override
    public Phase phase() {
      return Phase.CONFIRMED;
    }

    @Override
    public EventKind kind() {
      return EventKind.SPIKE;
    }

    @Override
    public String channel() {
      return "B";
    }

    @Override
    public int channelIndex() {
      return 1;
    }

    @Override
    public long durationFrames() {
      return 1;
    }

    @Override
    public long detectedAtFrame() {
      return onsetFrame;
    }

    @Override
    public long noticeFrame() {
      return onsetFrame;
    }

    @Override
    public double sampleRateHz() {
      return SIGNAL.sampleRateHz();
    }

    @Override
    public Optional<String> subtype() {
      return Optional.empty();
    }

    @Override
    public double confidence() {
      return 1;
    }
  }

  Listener listener;
  volatile int finishes;
  private long position;

  /** An engine that stops at the gate before each chunk. */
  static EchoEngine heldAt(Gate gate) {
    return new EchoEngine() {
      @Override
      public void process(float[] interleaved, int firstFrame, int frames) {
        gate.pass();
        super.process(interleaved, firstFrame, frames);
      }
    };
  }

  /** Frames whose last samples count up from {@code first}. */
  static float[] frames(int first, int count) {
    float[] samples = new float[2 * count];
    for (int i = 0; i < count; i++) {
      samples[2 * i + 1] = (float) (first + i);
    }
    return samples;
  }

  static List<Long> range(long from, long to) {
    return LongStream.range(from, to).boxed().toList();
  }

  Pipeline startIn(Pipeline.Builder builder) {
    return builder.start(
        (signal, subscribers, workers) -> {
          listener = subscribers;
          ((EngineListener) subscribers).onMontage(Derivation.of(signal, Montage.AS_RECORDED));
          return asEngine();
        });
  }

  Engine asEngine() {
    return new Engine(
        () -> SIGNAL, Set.of(EventKind.SPIKE), this::process, this::skip, this::finish);
  }

  public void process(float[] interleaved, int firstFrame, int frames) {
    for (int frame = firstFrame; frame < firstFrame + frames; frame++) {
      listener.onEvent(new Echo((long) interleaved[2 * frame + 1], position++));
    }
  }

  public void skip(long frames) {
    listener.onStatus(
        Status.of(Status.Kind.GAP, position, 1000, frames + " from " + position).lasting(frames));
    position += frames;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate")
  public void finish() {
    finishes++;
  }
}
