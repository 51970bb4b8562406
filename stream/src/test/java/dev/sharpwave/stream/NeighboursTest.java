package dev.sharpwave.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Stage;
import dev.sharpwave.simulate.Simulator;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Pipelines that share a JVM. */
class NeighboursTest {
  private static final int FRAMES = 20_000;

  private static float[] signal(Simulator patient) {
    float[] samples = new float[FRAMES * patient.signal().channelCount()];
    patient.read(samples, FRAMES);
    return samples;
  }

  @Test
  void oneIsUntouchedByAnotherThatHangsFailsAndClosesAndNoThreadIsLeft(@TempDir Path folder)
      throws Exception {
    Simulator patient = Simulator.builder().seed(2).build();
    float[] samples = signal(patient);
    List<Event> expected = new ArrayList<>();
    Detector alone = Detector.builder(patient.signal()).build(expected::add);
    alone.process(samples, FRAMES);
    alone.finish();
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    var stuck = new CountDownLatch(1);
    var release = new Semaphore(0);
    Stage trouble =
        (chunk, frames) -> {
          stuck.countDown();
          release.acquireUninterruptibly();
          throw new IllegalStateException("out of order");
        };

    List<Event> found = new CopyOnWriteArrayList<>();
    Pipeline good = everything(patient, folder.resolve("good")).subscribe(found::add).start();
    try (good;
        var bad =
            everything(patient, folder.resolve("bad"))
                .detector(detector -> detector.stage(signal -> trouble))
                .start()) {
      int half = samples.length / 2;
      bad.offer(samples, 100);
      assertThat(stuck.await(30, TimeUnit.SECONDS)).isTrue();
      good.put(Arrays.copyOf(samples, half), null, FRAMES / 2);
      release.release();
      assertThat(bad.awaitClosed(Duration.ofSeconds(30))).isTrue();
      good.put(Arrays.copyOfRange(samples, half, samples.length), null, FRAMES / 2);
    }

    assertThat(found).isNotEmpty().isEqualTo(expected);
    assertThat(good.metrics().missingSeconds()).isZero();
    assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before);
  }

  private static Pipeline.Builder everything(Simulator patient, Path name) {
    return Pipeline.builder(patient.signal())
        .threads(2)
        .jmx("bed")
        .journal(Path.of(name + ".jsonl"))
        .clips(name, Duration.ofSeconds(1))
        .subscribeAlerts(alert -> {});
  }
}
