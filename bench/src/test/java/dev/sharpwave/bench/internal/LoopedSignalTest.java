package dev.sharpwave.bench.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.Event;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LoopedSignalTest {
  private static final int WIDTH = 70;
  private static final int FRAMES = 250 * 70;
  private static final LoopedSignal TAPE = LoopedSignal.simulated(250);

  private static List<Event> events(LoopedSignal signal) {
    float[] samples = new float[WIDTH * FRAMES];
    signal.fill(samples, WIDTH, 0, FRAMES);
    List<Event> events = new ArrayList<>();
    Detector.builder(signal.spec(WIDTH)).build(events::add).process(samples, FRAMES);
    return events;
  }

  private static List<Long> onsets(List<Event> events, int channel) {
    return events.stream()
        .filter(event -> event.channelIndex() == channel)
        .map(Event::onsetFrame)
        .toList();
  }

  @Test
  void aChannelsCopiesFireAtOtherTimes() {
    List<Event> events = events(TAPE);
    int channel = events.get(0).channelIndex() % 32;
    assertThat(onsets(events, channel)).isNotEmpty();
    assertThat(onsets(events, channel + 32)).isNotEmpty().isNotEqualTo(onsets(events, channel));
  }

  @Test
  void inAStormEveryChannelFiresAtOnce() {
    List<Event> events = events(TAPE.storm());
    assertThat(onsets(events, WIDTH - 1)).isNotEmpty().isEqualTo(onsets(events, 0));
  }
}
