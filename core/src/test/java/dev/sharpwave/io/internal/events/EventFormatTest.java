package dev.sharpwave.io.internal.events;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.notice.ArtifactReason;
import dev.sharpwave.detect.internal.notice.Notice;
import dev.sharpwave.io.internal.marks.MarkType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class EventFormatTest {
  @Test
  void aLikelyArtifactIsNotWrittenOrReadBackAsASpike() throws Exception {
    var spike =
        new Notice(
            1,
            Event.Phase.CONFIRMED,
            EventKind.SPIKE,
            new Notice.Place("C3", 0),
            new Notice.Timing(100, 10, 100, 150, 100),
            Notice.Finding.of(1));
    List<Event> events =
        List.of(
            spike,
            spike.with(
                spike.finding().inDischarge(1, true, Optional.of(ArtifactReason.HEARTBEAT))));
    List<String> lines = new ArrayList<>();
    EventFormat.MNE.print(events::forEach, 10, lines::add);
    assertThat(lines)
        .endsWith("1.000000,0.100000,spike,C3", "1.000000,0.100000,likely_artifact/heartbeat,C3");
    assertThat(MarkType.of("likely_artifact/heartbeat")).isEmpty();
  }
}
