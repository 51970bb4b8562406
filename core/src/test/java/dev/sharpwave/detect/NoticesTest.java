package dev.sharpwave.detect;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.sharpwave.detect.Event.Phase;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class NoticesTest {
  private static final Clip CLIP = Clip.simulated(31, 2000, 8, 40);
  private static final Heard HEARD = CLIP.detect();

  @Test
  void everyEventHasOneProvisionalAndOneClosingNotice() {
    assertThat(HEARD.notices).anyMatch(event -> event.phase() == Phase.WITHDRAWN);
    for (List<Event> pair :
        HEARD.notices.stream().collect(Collectors.groupingBy(Event::id)).values()) {
      assertThat(pair).hasSize(2);
      Event first = pair.get(0);
      Event closing = pair.get(1);
      assertThat(first.phase()).isEqualTo(Phase.PROVISIONAL);
      assertThat(closing.phase()).isNotEqualTo(Phase.PROVISIONAL);
      assertThat(closing.channel()).isEqualTo(first.channel());
      assertThat(closing.kind()).isEqualTo(first.kind());
      assertThat(closing.detectedAtFrame()).isEqualTo(first.noticeFrame());
      assertThat(closing.noticeFrame() - closing.onsetFrame()).isBetween(0L, 2000L);
    }
  }

  @Test
  void aNoticeGoesOutWithTheFrameThatItNames() {
    Heard heard = new Heard();
    Detector detector = Detector.builder(CLIP.signal).build(heard);
    for (int frame = 0; frame < CLIP.frameAt(15); frame++) {
      int before = heard.notices.size();
      detector.process(CLIP.samples, frame, 1);
      for (Event event : heard.notices.subList(before, heard.notices.size())) {
        assertThat(event.noticeFrame()).isEqualTo(frame);
      }
    }
    assertThat(heard.notices).hasSizeGreaterThan(20);
  }

  @Test
  void anEventJustBeforeTheEndIsStillConfirmed() {
    Event last = HEARD.confirmed.stream().filter(e -> e.confidence() > 0.95).findFirst().get();
    Heard heard = new Heard();
    Detector detector = Detector.builder(CLIP.signal).build(heard);
    detector.process(CLIP.samples, (int) (last.onsetFrame() + last.durationFrames()) + 100);
    assertThat(heard.confirmed).noneMatch(event -> event.id() == last.id());
    detector.finish();
    assertThat(heard.confirmed).anyMatch(event -> event.id() == last.id());
  }

  @Test
  void hfosAloneStillSayWhetherTheyRideOnASpike() {
    List<Event> hfos = HEARD.confirmed.stream().filter(e -> e.kind() == EventKind.HFO).toList();
    assertThat(hfos).anyMatch(event -> event.subtype().get().startsWith("spike+"));
    // The spikes' early notices take ids too.
    assertThat(CLIP.detect(builder -> builder.detect(EventKind.HFO)).confirmed)
        .usingRecursiveComparison()
        .ignoringFields("id", "finding.discharge")
        .isEqualTo(hfos);
  }

  @Test
  void nothingIsAllocatedBetweenEvents() {
    ThreadMXBean memory = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Heard heard = new Heard();
    Detector detector = Detector.builder(CLIP.signal).build(heard);
    int quietChunks = 0;
    long quietBytes = 0;
    for (int frame = 0; frame < CLIP.frames(); frame += 20) {
      int notices = heard.all.size();
      long before = memory.getCurrentThreadAllocatedBytes();
      detector.process(CLIP.samples, frame, 20);
      long bytes = memory.getCurrentThreadAllocatedBytes() - before;
      int now = frame;
      boolean open =
          HEARD.notices.stream()
              .anyMatch(event -> event.onsetFrame() <= now && now <= event.noticeFrame());
      if (frame > CLIP.frames() / 2 && heard.all.size() == notices && !open) {
        quietChunks++;
        quietBytes += bytes;
      }
    }
    assertThat(quietChunks).isGreaterThan(250);
    // One object a chunk would be 4 kB. The JIT itself interns a few strings on this thread.
    assertThat(quietBytes).isLessThan(2000);
  }
}
