package dev.sharpwave.detect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ScalpSite;
import dev.sharpwave.simulate.Simulator;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the other channels say of an event. */
class DischargeTest {
  private static final Clip SCALP =
      Clip.of(Simulator.builder().seed(3).sampleRateHz(250).channels(19).scalp().build(), 60);

  private static double bell(double x) {
    return Math.exp(-x * x / 2);
  }

  private static double spikeAndWave(double t) {
    return -bell(t / 0.012) + 0.4 * bell((t - 0.04) / 0.018) - 0.5 * bell((t - 0.16) / 0.05);
  }

  private static Clip add(Clip clip, ToDoubleFunction<ScalpSite> field, DoubleUnaryOperator uv) {
    for (int c = 0; c < clip.signal.channelCount(); c++) {
      double weight =
          ScalpSite.named(clip.signal.labels().get(c)).map(field::applyAsDouble).orElse(0.0);
      clip = clip.changed(c, (t, old) -> old + weight * uv.applyAsDouble(t));
    }
    return clip;
  }

  private static List<Event> spikes(Clip clip, Montage montage) {
    return clip.detect(builder -> builder.detect(EventKind.SPIKE).montage(montage)).confirmed;
  }

  /** How many of the discharges at 5 s, 10 s and so on have an event that is not flagged. */
  private static long found(List<Event> spikes) {
    return spikes.stream()
        .filter(
            spike ->
                !spike.likelyArtifact() && Math.abs((spike.onsetSeconds() + 2.5) % 5 - 2.5) < 0.1)
        .map(spike -> Math.round(spike.onsetSeconds()))
        .distinct()
        .count();
  }

  @ParameterizedTest
  @EnumSource(names = {"AS_RECORDED", "LONGITUDINAL", "AVERAGE"})
  void focalAndGeneralisedDischargesAreNotFlagged(Montage montage) {
    DoubleUnaryOperator uv = t -> 150 * spikeAndWave((t + 2.5) % 5 - 2.5);
    assertThat(found(spikes(add(SCALP, site -> site.pickup(-0.9, 0.1, 0.7), uv), montage)))
        .isGreaterThanOrEqualTo(10);
    assertThat(found(spikes(add(SCALP, site -> 1.5 * site.pickup(0, 0.5, 1.3), uv), montage)))
        .isGreaterThanOrEqualTo(10);
  }

  @ParameterizedTest
  @ValueSource(doubles = {80, -80})
  void aHeartbeatIsFlaggedAsOne(double heightUv) {
    Clip clip =
        add(
            SCALP,
            site -> 0.7 + 0.3 * site.x(),
            t -> {
              double x = (t + 0.02 * Math.sin(t)) % 0.83 - 0.3;
              return heightUv
                  * (bell(x / 0.01)
                      - 0.3 * bell((x - 0.028) / 0.01)
                      + 0.2 * bell((x - 0.26) / 0.04));
            });
    List<Event> spikes = spikes(clip, Montage.AS_RECORDED);
    assertThat(spikes).hasSizeGreaterThan(100);
    assertThat(spikes.stream().filter(spike -> !spike.likelyArtifact()))
        .hasSizeLessThanOrEqualTo(spikes.size() / 50);
    assertThat(
            spikes.stream()
                .filter(spike -> spike.artifactReason().equals(Optional.of("heartbeat"))))
        .hasSizeGreaterThan(spikes.size() * 8 / 10);
  }

  @Test
  void theReviewIsTheSameForAnyChunksAndThreads() {
    Clip clip = add(SCALP, site -> site.pickup(0.5, 0, 0.7), t -> 90 * spikeAndWave(t % 1.7 - 0.5));
    Heard whole = clip.detect();
    assertThat(whole.confirmed).hasSizeGreaterThan(30);
    Heard pieces = new Heard();
    Detector detector =
        Detector.builder(clip.signal).parallel(ForkJoinPool.commonPool(), 3).build(pieces);
    var random = new Random(1);
    for (int at = 0, count; at < clip.frames(); at += count) {
      count = Math.min(clip.frames() - at, 1 + random.nextInt(random.nextBoolean() ? 5 : 900));
      detector.process(clip.samples, at, count);
    }
    detector.finish();
    assertThat(pieces.notices).isEqualTo(whole.notices);
  }

  @Test
  void aDischargeThatSpreadsHasOneIdAndIsLedByItsFirstChannel() {
    var random = new Random(1);
    float[] samples = new float[20 * 1000 * 3];
    double[] lagSeconds = {0.03, 0, 0.5};
    for (int i = 0; i < samples.length; i++) {
      int frame = i / 3;
      double t = frame / 1000.0;
      samples[i] =
          (float)
              (5 * random.nextGaussian()
                  + (t < 3
                      ? 0
                      : (300 - 100 * (i % 3 % 2)) * spikeAndWave(t % 3 - 1 - lagSeconds[i % 3])));
    }
    List<Event> spikes =
        spikes(
            new Clip(SignalSpec.of(1000, List.of("H1", "H2", "H3")), samples, List.of()),
            Montage.AS_RECORDED);
    Collection<List<Event>> discharges =
        spikes.stream()
            .collect(Collectors.groupingBy(spike -> spike.discharge().orElseThrow()))
            .values();
    assertThat(discharges).hasSize(12);
    assertThat(
            discharges.stream()
                .map(
                    events ->
                        events.stream()
                            .map(
                                spike -> spike.channel() + (spike.leadsDischarge() ? " leads" : ""))
                            .sorted()
                            .toList()))
        .containsOnly(List.of("H1", "H2 leads"), List.of("H3 leads"));
  }
}
