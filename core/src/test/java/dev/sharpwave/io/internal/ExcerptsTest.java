package dev.sharpwave.io.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.io.EdfWriter;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.Excerpts.Place;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExcerptsTest {
  private static final int FRAMES = 30_000;
  private static final SignalSpec SIGNAL = SignalSpec.of(1000, List.of("A", "B"));
  private static final Derivation AS_RECORDED = Derivation.of(SIGNAL, Montage.AS_RECORDED);

  @TempDir Path folder;

  /** A holds the number of each frame, and B its negative. */
  private Recording ramps() throws IOException {
    float[] samples = new float[2 * FRAMES];
    for (int frame = 0; frame < FRAMES; frame++) {
      samples[2 * frame] = frame;
      samples[2 * frame + 1] = -frame;
    }
    Path file = folder.resolve("ramps.edf");
    try (var writer = EdfWriter.create(file, SIGNAL, new double[] {32_767, 32_767}, List.of())) {
      writer.write(samples, FRAMES);
      writer.commit();
    }
    return Recording.open(file);
  }

  @Test
  void placesMayOverlapComeInAnyOrderAndReachPastTheEnds() throws IOException {
    var random = new Random(1);
    List<Place> places = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      places.add(new Place(i % 2, random.nextInt(2 * FRAMES) - FRAMES / 2, random.nextInt(20_000)));
    }
    try (Recording recording = ramps()) {
      float[][] cuts = Excerpts.read(recording, AS_RECORDED, places);

      for (int i = 0; i < cuts.length; i++) {
        Place place = places.get(i);
        float[] expected = new float[place.frames()];
        for (int at = 0; at < expected.length; at++) {
          long frame = place.firstFrame() + at;
          long value = place.channel() == 0 ? frame : -frame;
          expected[at] = frame >= 0 && frame < FRAMES ? (float) value : Float.NaN;
        }
        assertThat(Arrays.mismatch(cuts[i], expected)).as("%s", place).isEqualTo(-1);
      }
    }
  }

  @Test
  void forEachStopsReadingAfterTheLastExcerpt() throws IOException {
    List<Float> firsts = new ArrayList<>();
    try (Recording recording = ramps()) {
      Excerpts.forEach(
          recording, AS_RECORDED, List.of(new Place(1, 7, 3)), (cut, i) -> firsts.add(cut[0]));

      assertThat(firsts).containsExactly(-7f);
      assertThat(recording.read(new float[2], 1)).isEqualTo(1);
    }
  }
}
