package dev.sharpwave.io.internal;

import dev.sharpwave.io.Recording;
import dev.sharpwave.signal.internal.Derivation;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** Reads stretches of single channels from a recording, in one pass. */
public final class Excerpts {
  /** A stretch of a derived channel. It may reach past either end of the recording. */
  public record Place(int channel, long firstFrame, int frames) {}

  private final List<Place> places;
  private final Derivation montage;
  private final float[][] cuts;
  private float[] derived = new float[0];
  private long frame;

  private Excerpts(List<Place> places, Derivation montage) {
    this.places = places;
    this.montage = montage;
    cuts = places.stream().map(place -> new float[place.frames()]).toArray(float[][]::new);
    Arrays.stream(cuts).forEach(cut -> Arrays.fill(cut, Float.NaN));
  }

  /** The microvolts at each place, with NaN wherever nothing was recorded. */
  public static float[][] read(Recording recording, Derivation montage, List<Place> places)
      throws IOException {
    return read(recording, montage, places, (derived, frames) -> {});
  }

  /** The same, and shows every chunk of derived frames on the way. */
  public static float[][] read(
      Recording recording, Derivation montage, List<Place> places, ObjIntConsumer<float[]> chunks)
      throws IOException {
    var reader = new Excerpts(places, montage);
    Playback.play(
        recording,
        (chunk, frames) -> {
          reader.add(chunk, frames);
          chunks.accept(reader.derived, frames);
        },
        gap -> reader.frame += gap);
    return reader.cuts;
  }

  /** Whether a cut misses every gap and fault, and both ends of the recording. */
  public static boolean isWhole(float[] cut) {
    for (float microvolts : cut) {
      if (!(Math.abs(microvolts) < Derivation.LARGEST_UV)) {
        return false;
      }
    }
    return true;
  }

  private void add(float[] chunk, int frames) {
    int channels = montage.output().channelCount();
    if (derived.length < frames * channels) {
      derived = new float[frames * channels];
    }
    montage.apply(chunk, 0, frames, derived);
    for (int p = 0; p < cuts.length; p++) {
      Place place = places.get(p);
      long end = Math.min(frame + frames, place.firstFrame() + place.frames());
      for (long at = Math.max(frame, place.firstFrame()); at < end; at++) {
        cuts[p][(int) (at - place.firstFrame())] =
            derived[(int) (at - frame) * channels + place.channel()];
      }
    }
    frame += frames;
  }
}
