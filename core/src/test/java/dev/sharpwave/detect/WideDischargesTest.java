package dev.sharpwave.detect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ScalpSite;
import dev.sharpwave.simulate.Simulator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Discharges on many channels, against the artifacts that are on many channels too. */
class WideDischargesTest {
  private static double bell(double x) {
    return Math.exp(-2.77 * x * x);
  }

  /** Eight contacts, with a sharp wave of 800 µV at a steady pace. */
  private static List<Event> onContacts(
      double periodSeconds, double width, IntToDoubleFunction share) {
    Random noise = new Random(1);
    float[] samples = new float[8 * 500 * 40];
    for (int i = 8; i < samples.length; i++) {
      samples[i] = 0.95f * samples[i - 8] + 5 * (float) noise.nextGaussian();
    }
    var clip =
        new Clip(
            SignalSpec.of(500, IntStream.rangeClosed(1, 8).mapToObj(i -> "HL" + i).toList()),
            samples,
            List.of());
    for (int c = 0; c < 8; c++) {
      double uv = 800 * share.applyAsDouble(c);
      clip =
          clip.changed(
              c, (t, old) -> old + uv * bell((t % periodSeconds - periodSeconds / 2) / width));
    }
    return clip.detect(builder -> builder.detect(EventKind.SPIKE)).confirmed.stream()
        .filter(event -> event.onsetSeconds() > 8)
        .toList();
  }

  @Test
  void aDischargeOnEveryContactIsNoArtifactHoweverRegular() {
    assertThat(onContacts(3, 0.025, c -> 1 - 0.09 * c))
        .hasSizeGreaterThan(60)
        .noneMatch(Event::likelyArtifact);
    assertThat(onContacts(1, 0.05, c -> 1 - 0.09 * c))
        .hasSizeGreaterThan(150)
        .noneMatch(Event::likelyArtifact);
  }

  @Test
  void aJoltOfTheReferenceAndAHeartbeatAreFlagged() {
    assertThat(onContacts(3, 0.025, c -> 1))
        .extracting(Event::artifactReason)
        .containsOnly(Optional.of("widespread"));
    assertThat(onContacts(0.8, 0.018, c -> 0.5 - 0.04 * c))
        .extracting(Event::artifactReason)
        .containsOnly(Optional.of("heartbeat"));
  }

  @Test
  void aChannelsEventsDoNotDependOnWhichOthersAreSearched() throws IOException {
    Clip clip = Clip.recorded("ieeg/zurich-looped");
    assertThat(
            clip
                .detect(builder -> builder.channels(label -> label.startsWith("AHR")))
                .confirmed
                .stream()
                .map(Event::toString))
        .isNotEmpty()
        .containsExactlyElementsOf(
            clip.detect().confirmed.stream()
                .filter(event -> event.channel().startsWith("AHR"))
                .map(Event::toString)
                .toList());
  }

  @Test
  void generalisedDischargesAreFoundInTheLongitudinalMontageInAnyChunks() {
    Clip clip =
        Clip.of(Simulator.builder().seed(2).sampleRateHz(256).channels(19).scalp().build(), 64);
    for (int c = 0; c < 19; c++) {
      ScalpSite site = ScalpSite.named(clip.signal.labels().get(c)).orElseThrow();
      double uv = -220 * (1 - 0.25 * Math.abs(site.y() - 0.5) - 0.15 * Math.abs(site.x()));
      clip =
          clip.changed(
              c,
              (t, old) ->
                  old + uv * (bell((t % 6 - 4) / 0.035) + 0.5 * bell((t % 6 - 4.18) / 0.15)));
    }
    Heard whole =
        clip.detect(builder -> builder.detect(EventKind.SPIKE).montage(Montage.LONGITUDINAL));
    assertThat(
            whole.confirmed.stream()
                .filter(
                    event ->
                        !event.likelyArtifact() && Math.abs(event.onsetSeconds() % 6 - 4) < 0.1)
                .map(event -> Math.round(event.onsetSeconds()))
                .distinct())
        .hasSizeGreaterThanOrEqualTo(9);
    assertThat(whole.confirmed).allMatch(event -> event.channel().contains("-"));

    Heard inChunks = new Heard();
    Detector detector =
        Detector.builder(clip.signal)
            .detect(EventKind.SPIKE)
            .montage(Montage.LONGITUDINAL)
            .build(inChunks);
    for (int at = 0; at < clip.frames(); at += 7) {
      detector.process(clip.samples, at, Math.min(7, clip.frames() - at));
    }
    detector.finish();
    assertThat(inChunks.notices).isEqualTo(whole.notices);
  }

  @Test
  void aNotchIsNotTakenForThePeakOfItsWave() throws IOException {
    assertThat(
            Clip.recorded("ieeg/ripplelab-2")
                .detect(builder -> builder.detect(EventKind.SPIKE))
                .confirmed)
        .hasSizeGreaterThan(300)
        .allMatch(spike -> spike.amplitudeUv().orElseThrow() > 15);
  }

  @Test
  void realHfosHaveEightyHertzAndThreeCycles() throws IOException {
    assertThat(
            Clip.recorded("ieeg/ripplelab-3")
                .detect(builder -> builder.detect(EventKind.HFO))
                .confirmed)
        .hasSizeGreaterThan(150)
        .allMatch(hfo -> hfo.frequencyHz().orElseThrow() >= 80 && hfo.cycles().orElseThrow() >= 3);
  }
}
