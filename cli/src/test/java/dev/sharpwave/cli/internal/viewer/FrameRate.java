package dev.sharpwave.cli.internal.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.simulate.Simulator;
import dev.sharpwave.stream.Pipeline;
import java.util.Arrays;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/**
 * Measures the page on 256 live channels, for docs/methods/speed-and-reliability.md. Its name keeps
 * it out of the suite.
 */
class FrameRate {
  private static final int CHANNELS = 256;
  private static final int CHUNK_FRAMES = 20;
  private static final int CHUNK_MILLIS = 10;
  private static final int CHUNKS = 3000;

  // Counts the frames in which the traces were drawn, not merely those that the browser offered.
  private static final String MEASURE =
      """
      const done = arguments[0];
      const context = document.querySelector('#traces canvas').getContext('2d');
      const times = [];
      context.clearRect = (...area) => {
        times.push(performance.now());
        CanvasRenderingContext2D.prototype.clearRect.apply(context, area);
      };
      setTimeout(() => {
        const gaps = times.slice(1).map((time, i) => time - times[i]).sort((a, b) => a - b);
        const at = (share) => gaps[Math.floor(share * gaps.length)].toFixed(0);
        done(`${(times.length / 10).toFixed(0)} frames/s; ms between frames: median ${at(0.5)}, p99 ${at(0.99)}`);
      }, 10000);
      """;

  @Test
  void measure() throws Exception {
    Simulator patient = Simulator.builder().channels(CHANNELS).build();
    float[][] chunks = new float[CHUNKS][CHANNELS * CHUNK_FRAMES];
    Arrays.stream(chunks).forEach(chunk -> patient.read(chunk, CHUNK_FRAMES));
    var amplifier = Executors.newSingleThreadScheduledExecutor();
    var sent = new AtomicInteger();
    var bed = new WatchedBed("many channels");
    try (var browser = new Browser(1920, 1080);
        var monitor = FakePipeline.open("0", null);
        var pipeline = Pipeline.builder(patient.signal()).subscribe(bed.tap()).start()) {
      bed.show(pipeline);
      monitor.serve(Monitor.routes(bed));
      var unused =
          amplifier.scheduleAtFixedRate(
              () -> pipeline.offer(chunks[sent.getAndIncrement() % CHUNKS], CHUNK_FRAMES),
              0,
              CHUNK_MILLIS,
              TimeUnit.MILLISECONDS);
      browser.driver.get(monitor.url());
      browser.click("h1");
      browser.await("$('#condition').textContent === 'MONITORING' && !$('#limits li')");
      for (int rows : new int[] {24, 64, 256}) {
        browser.click("#rows [value='" + rows + "']");
        browser.awaitText("#range", "1–" + rows);
        browser.await("$('#traces canvas') && (window.looks = (window.looks ?? 0) + 1) % 20 === 0");
        System.out.println(rows + " rows: " + browser.driver.executeAsyncScript(MEASURE));
        browser.photograph(rows + "-of-256");
      }
      assertThat(pipeline.metrics().refusedFrames()).as("frames refused meanwhile").isZero();
    } finally {
      amplifier.shutdownNow();
    }
  }
}
