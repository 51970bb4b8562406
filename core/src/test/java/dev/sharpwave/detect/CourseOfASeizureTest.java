package dev.sharpwave.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.simulate.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** A seizure through a restart of the search: by priming, or by a change of a setting. */
class CourseOfASeizureTest implements Listener {
  private static final int RATE_HZ = 200;

  private final Simulator patient =
      Simulator.builder()
          .seed(3)
          .sampleRateHz(RATE_HZ)
          .channels(19)
          .scalp()
          .seizure(60, 90)
          .build();
  private final Detector.Builder builder = Detector.builder(patient.signal());
  private final List<Event> notices = new ArrayList<>();
  private final List<Status> statuses = new ArrayList<>();

  @Override
  public void onEvent(Event event) {
    notices.add(event);
  }

  @Override
  public void onProvisional(Event event) {
    notices.add(event);
  }

  @Override
  public void onWithdrawn(Event event) {
    notices.add(event);
  }

  @Override
  public void onStatus(Status status) {
    statuses.add(status);
  }

  private float[] next(int seconds) {
    float[] samples = new float[seconds * RATE_HZ * patient.signal().channelCount()];
    patient.read(samples, seconds * RATE_HZ);
    return samples;
  }

  private void play(Detector detector, int seconds) {
    detector.process(next(seconds), seconds * RATE_HZ);
  }

  /** The closing notice, of the one seizure that there must be. */
  private Event theSeizure() {
    List<Event> both = notices.stream().filter(event -> event.kind() == EventKind.SEIZURE).toList();
    assertThat(both)
        .extracting(Event::phase)
        .containsExactly(Event.Phase.PROVISIONAL, Event.Phase.CONFIRMED);
    assertThat(both.get(1).id()).isEqualTo(both.get(0).id());
    assertThat(both.get(1).channel()).isEqualTo(both.get(0).channel());
    return both.get(1);
  }

  private static double endOf(Event event) {
    return event.onsetSeconds() + event.durationSeconds();
  }

  private Event restartedAt(int second) {
    Detector detector =
        builder.detect(EventKind.SEIZURE).prime(next(second), second * RATE_HZ).build(this);
    play(detector, 200 - second);
    detector.finish();
    return theSeizure();
  }

  @Test
  void aSeizureThatBeganJustBeforeTheStartIsFound() {
    Event seizure = restartedAt(65);
    assertThat(seizure.onsetSeconds()).isBetween(0.0, 5.0);
    assertThat(seizure.detectedAtSeconds()).isLessThan(10);
    assertThat(endOf(seizure)).isCloseTo(85, within(8.0));
  }

  @Test
  void thePapersPresetCanBePrimedToo() {
    builder.preset(Preset.PAPER);
    assertThat(restartedAt(65).detectedAtSeconds()).isLessThan(20);
  }

  @Test
  void theLastSecondsOfALongSeizureAreNotWithdrawn() {
    assertThat(restartedAt(143).durationSeconds()).isLessThan(12);
  }

  @Test
  void primingIsNotHeardAndChangesNoOtherEvent() {
    float[] earlier = next(190);
    earlier[5000] = Float.NaN;
    float[] live = next(30);
    List<Long> windows = new ArrayList<>();
    builder.windows(WindowOptions.defaults(), window -> windows.add(window.onsetFrame()));
    List<List<Object>> runs = new ArrayList<>();
    for (int run = 0; run < 2; run++) {
      Detector detector = builder.build(this);
      assertThat(detector.position()).isZero();
      detector.process(live, 30 * RATE_HZ);
      detector.finish();
      assertThat(notices).isNotEmpty();
      runs.add(List.of(List.copyOf(notices), statuses.toString(), List.copyOf(windows)));
      List.of(notices, statuses, windows).forEach(List::clear);
      builder.prime(earlier, 190 * RATE_HZ);
    }
    assertThat(runs.get(1)).isEqualTo(runs.get(0));
  }

  @Test
  void primingPassesThroughTheHostsStagesOnACopy() {
    float[] earlier = next(40);
    float[] kept = earlier.clone();
    builder.stage(
        signal ->
            (samples, frames) -> {
              for (int i = 0; i < frames * patient.signal().channelCount(); i++) {
                samples[i] /= 50;
              }
            });
    Detector detector = builder.prime(earlier, 40 * RATE_HZ).build(this);
    assertThat(earlier).isEqualTo(kept);
    play(detector, 160);
    assertThat(theSeizure().onsetSeconds()).isCloseTo(20, within(8.0));
    assertThatThrownBy(() -> builder.prime(earlier, 41 * RATE_HZ))
        .isInstanceOf(IllegalArgumentException.class);
  }

  private Event changedAt(List<Integer> seconds, Consumer<Control> change) {
    Detector detector = builder.detect(EventKind.SEIZURE).build(this);
    for (int second = 0; second < 200; second++) {
      if (seconds.contains(second)) {
        change.accept(detector.control());
      }
      play(detector, 1);
    }
    detector.finish();
    Event seizure = theSeizure();
    assertThat(seizure.channelIndex()).isBetween(0, detector.channels().channelCount() - 1);
    assertThat(seizure.onsetSeconds()).isCloseTo(60, within(8.0));
    return seizure;
  }

  @Test
  void changesOfMontageLeaveItOneEvent() {
    var montages = List.of(Montage.LONGITUDINAL, Montage.AVERAGE, Montage.AS_RECORDED).iterator();
    Event seizure =
        changedAt(List.of(90, 91, 120), control -> control.changeMontage(montages.next()));
    assertThat(seizure.endSeen()).isTrue();
    assertThat(endOf(seizure)).isCloseTo(150, within(8.0));
  }

  @Test
  void aChangeAfterItHasStoppedStillSeesTheEnd() {
    Event seizure = changedAt(List.of(162), control -> control.changeMontage(Montage.LONGITUDINAL));
    assertThat(seizure.endSeen()).isTrue();
    assertThat(endOf(seizure)).isCloseTo(150, within(8.0));
  }

  @Test
  void aPresetWithNoBackgroundDoesNotCallItOver() {
    Event seizure =
        changedAt(List.of(100), control -> control.changeModel(ShippedModel.of(Preset.PAPER)));
    assertThat(seizure.endSeen()).isFalse();
  }

  @Test
  void pairsWithNoBackgroundDoNotCallItOver() {
    Event seizure =
        changedAt(
            List.of(100), control -> control.changeMontage(List.of("F3-F4", "C3-C4", "P3-P4")));
    assertThat(seizure.endSeen()).isFalse();
  }
}
