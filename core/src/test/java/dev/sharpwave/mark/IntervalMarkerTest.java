package dev.sharpwave.mark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.Recording;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.simulate.Simulator;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntervalMarkerTest {
  private static final IntervalMarker MARKER = IntervalMarker.defaults();

  /** A simulated recording in memory, which a test may spoil. */
  private static final class Tape implements Recording {
    final SignalSpec signal;
    final float[] samples;
    final int frames;
    int gapFrame = -1;
    int gapFrames;
    int position;

    Tape(Simulator.Builder patient, int seconds) {
      Simulator simulator = patient.build();
      signal = simulator.signal();
      frames = (int) (seconds * signal.sampleRateHz());
      samples = new float[frames * signal.channelCount()];
      simulator.read(samples, frames);
    }

    Tape set(int channel, int fromSeconds, int toSeconds, float uv) {
      int rate = (int) signal.sampleRateHz();
      for (int frame = fromSeconds * rate; frame < toSeconds * rate; frame++) {
        samples[frame * signal.channelCount() + channel] = uv;
      }
      return this;
    }

    @Override
    public SignalSpec signal() {
      return signal;
    }

    @Override
    public long frameCount() {
      return frames;
    }

    @Override
    public int read(float[] interleaved, int maxFrames) {
      int count = Math.min(maxFrames, (position < gapFrame ? gapFrame : frames) - position);
      int channels = signal.channelCount();
      System.arraycopy(samples, position * channels, interleaved, 0, count * channels);
      position += count;
      return count == 0 ? -1 : count;
    }

    @Override
    public long skipGap() {
      int skipped = position == gapFrame ? gapFrames : 0;
      position += skipped;
      return skipped;
    }

    @Override
    public List<Annotation> annotations() {
      return List.of();
    }

    @Override
    public List<String> warnings() {
      return List.of();
    }

    @Override
    public void close() {}
  }

  private static Simulator.Builder patient() {
    return Simulator.builder().scalp().sampleRateHz(128).channels(4);
  }

  private static List<Double> unjudgedOnsets(Marking marking) {
    return marking.intervals().stream()
        .filter(interval -> interval.score().isEmpty())
        .map(Interval::onsetSeconds)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"100, 2, 0", "128, 19, 300", "256, 4, 540"})
  void aSeizureRanksFirstWhereverItLies(int rateHz, int channels, int onset) throws IOException {
    Marking marking =
        MARKER.mark(
            new Tape(patient().sampleRateHz(rateHz).channels(channels).seizure(onset, 60), 600));
    assertThat(marking.ranked()).hasSize(10);
    assertThat(marking.ranked().get(0).onsetSeconds()).isEqualTo(onset);
    assertThat(marking.ranked().subList(1, 10)).noneMatch(Interval::isMarked);
  }

  @Test
  void gainChangesNoScore() throws IOException {
    var faint = new Tape(patient().seizure(120, 60), 360);
    for (int i = 0; i < faint.samples.length; i++) {
      faint.samples[i] /= 1000;
    }
    List<Interval> expected = MARKER.mark(new Tape(patient().seizure(120, 60), 360)).intervals();
    List<Interval> actual = MARKER.mark(faint).intervals();
    for (int i = 0; i < 6; i++) {
      assertThat(actual.get(i).score().orElseThrow())
          .isCloseTo(expected.get(i).score().orElseThrow(), within(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(floats = {Float.NaN, Float.POSITIVE_INFINITY, 0, 3000})
  void spoiledMinutesAreNotJudgedAndTheirEdgesAreNotMarked(float uv) throws IOException {
    Marking marking =
        MARKER.mark(new Tape(patient(), 600).set(0, 175, 305, uv).set(1, 175, 305, uv));
    assertThat(unjudgedOnsets(marking)).containsExactly(180.0, 240.0);
    assertThat(marking.intervals()).noneMatch(Interval::isMarked);
  }

  @Test
  void aGapIsNotJudgedAndLaterTimesHold() throws IOException {
    var tape = new Tape(patient().seizure(420, 60), 600);
    tape.gapFrame = 60 * 128;
    tape.gapFrames = 100 * 128 + 7;
    Marking marking = MARKER.mark(tape);
    assertThat(unjudgedOnsets(marking)).containsExactly(60.0, 120.0);
    assertThat(marking.ranked().get(0).onsetSeconds()).isEqualTo(420);
  }

  @Test
  void aChannelThatIsAlwaysDeadIsNamedAndTheRestAreJudged() throws IOException {
    var tape = new Tape(patient(), 320).set(2, 0, 320, 0);
    Marking marking = MARKER.mark(tape);
    assertThat(marking.ranked()).hasSize(5);
    assertThat(marking.intervals().get(4).durationSeconds()).isEqualTo(80);
    assertThat(marking.warnings()).last().asString().contains("flat", tape.signal.labels().get(2));
  }

  @Test
  void whatCannotBeJudgedIsRefusedWithItsCause() {
    for (int seconds : new int[] {0, 1, 3, 200}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> MARKER.mark(new Tape(patient(), seconds)))
          .withMessageContaining("too short to judge");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MARKER.mark(new Tape(patient().channels(1), 400).set(0, 0, 400, 5)))
        .withMessageContaining("too little signal");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MARKER.withModel(ShippedModel.of(Preset.DEFAULT)))
        .withMessageContaining("not for marking");
  }
}
