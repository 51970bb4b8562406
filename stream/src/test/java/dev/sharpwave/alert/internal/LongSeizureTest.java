package dev.sharpwave.alert.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.notice.Notice;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The five minutes of a seizure that goes out of sight. */
class LongSeizureTest {
  private final List<Alert> heard = new ArrayList<>();
  private final ActiveAlerts active =
      new ActiveAlerts(new BedClock(null, () -> 0), heard::add, alert -> {});
  private double wallSeconds;
  private final RuleEvaluator rules = new RuleEvaluator(List.of(), active, () -> wallSeconds);

  private void notice(Event.Phase phase, long onset, long end, Notice.Finding finding) {
    rules.onEvent(
        new Notice(
            -1,
            phase,
            EventKind.SEIZURE,
            new Notice.Place("A", 0),
            new Notice.Timing(onset, end - onset, onset, end, 1),
            finding));
  }

  private void found(long second) {
    notice(Event.Phase.PROVISIONAL, second, second, Notice.Finding.of(1));
  }

  private void lost(int onset, int second) {
    notice(Event.Phase.CONFIRMED, onset, second, Notice.Finding.of(1).withEndUnseen());
    rules.onSeizureSearch(second, false);
  }

  private List<String> longAlertsAt(double signalSeconds) {
    rules.tick(signalSeconds, null, null);
    return heard.stream()
        .filter(alert -> alert.cause() == Alert.Cause.LONG_SEIZURE)
        .map(alert -> alert.phase() + " " + alert.course() + " " + alert.onsetSeconds())
        .toList();
  }

  @Test
  void theyPassOnTheWallClockWhileNoSignalComes() {
    found(100);
    rules.onStatus(Status.of(Status.Kind.SOURCE_LOST, 140, 1, "gone"));
    lost(100, 140);
    wallSeconds = 259;
    assertThat(longAlertsAt(140)).isEmpty();
    wallSeconds = 260;
    assertThat(longAlertsAt(140)).containsExactly("RAISED END_NOT_SEEN 100.0");
    assertThat(longAlertsAt(2000)).hasSize(1);
  }

  @Test
  void theyCountFromTheFirstOnsetOfOneThatIsFoundAgain() {
    found(100);
    lost(100, 140);
    rules.onSeizureSearch(200, true);
    found(210);
    assertThat(longAlertsAt(399)).isEmpty();
    assertThat(longAlertsAt(400)).containsExactly("RAISED UNDER_WAY 100.0");
    lost(210, 420);
    found(450);
    notice(Event.Phase.CONFIRMED, 450, 900, Notice.Finding.of(1));
    assertThat(longAlertsAt(1000)).containsExactly("RAISED UNDER_WAY 100.0", "CLEARED OVER 100.0");
  }

  @Test
  void aQuietMinuteInAnyPiecesEndsThem() {
    found(100);
    lost(100, 140);
    rules.onSeizureSearch(200, true);
    rules.onSeizureSearch(240, false);
    rules.onSeizureSearch(300, true);
    rules.onSeizureSearch(325, false);
    found(1000);
    assertThat(longAlertsAt(1299)).isEmpty();
    assertThat(longAlertsAt(1300)).containsExactly("RAISED UNDER_WAY 1000.0");
  }

  @Test
  void theWaitForASourceAfterARestartCounts() {
    rules.keepCourse(
        new CourseLog() {}, Optional.of(new UnfinishedSeizure(Instant.EPOCH, 100, List.of())));
    wallSeconds = 150;
    assertThat(longAlertsAt(1)).isEmpty();
    found(5);
    assertThat(longAlertsAt(49)).isEmpty();
    assertThat(longAlertsAt(50)).containsExactly("RAISED UNDER_WAY 0.0");
  }
}
