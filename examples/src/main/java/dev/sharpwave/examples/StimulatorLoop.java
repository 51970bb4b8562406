package dev.sharpwave.examples;

import dev.sharpwave.detect.Control;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.simulate.Simulator;
import dev.sharpwave.stream.Pipeline;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A closed loop: a spike's first notice triggers a stimulus, whose artifact is blanked. The
 * simulated amplifier here adds that artifact to the signal.
 */
public final class StimulatorLoop implements Listener {
  private static final int RATE_HZ = 2000;
  private static final int CHANNELS = 8;
  private static final int CHUNK_FRAMES = 4;
  private static final int PULSE_FRAMES = 4;
  private static final float PULSE_UV = 3000;

  /** The stimulus is planned a little ahead, so that the blank is there before its artifact. */
  private static final int LEAD_FRAMES = 10;

  private static final Duration BLANK = Duration.ofMillis(20);
  private static final int REST_FRAMES = RATE_HZ / 2;

  private final AtomicLong pulseFrame = new AtomicLong(-REST_FRAMES);
  private volatile @Nullable Control control;

  @Override
  public void onProvisional(Event event) {
    Control search = control;
    if (search != null
        && event.kind() == EventKind.SPIKE
        && search.frame() > pulseFrame.get() + REST_FRAMES) {
      long frame = search.frame() + LEAD_FRAMES;
      search.blank(frame, BLANK);
      pulseFrame.set(frame); // Your stimulator's trigger goes here.
      System.out.println("stimulus at frame " + frame + ", for a spike on " + event.channel());
    }
  }

  @Override
  public void onEvent(Event event) {
    System.out.println(event);
  }

  /** Takes the seconds to run for. */
  public static void main(String[] args) {
    int seconds = args.length > 0 ? Integer.parseInt(args[0]) : 10;
    var amplifier = Simulator.builder().sampleRateHz(RATE_HZ).channels(CHANNELS).build();
    var loop = new StimulatorLoop();
    var samples = new float[CHUNK_FRAMES * CHANNELS];
    try (var pipeline = Pipeline.builder(amplifier.signal()).subscribe(loop).start()) {
      loop.control = pipeline.control();
      long startNanos = System.nanoTime();
      for (long first = 0; first < (long) seconds * RATE_HZ; first += CHUNK_FRAMES) {
        LockSupport.parkNanos(startNanos + first * 1_000_000_000 / RATE_HZ - System.nanoTime());
        amplifier.read(samples, CHUNK_FRAMES);
        for (int i = 0; i < samples.length; i++) {
          long sincePulse = first + i / CHANNELS - loop.pulseFrame.get();
          samples[i] += sincePulse >= 0 && sincePulse < PULSE_FRAMES ? PULSE_UV : 0;
        }
        pipeline.offer(samples, CHUNK_FRAMES);
      }
    }
  }
}
