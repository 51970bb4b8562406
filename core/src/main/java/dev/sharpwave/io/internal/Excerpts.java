package dev.sharpwave.io.internal;

import dev.sharpwave.io.Recording;
import dev.sharpwave.signal.internal.Derivation;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** Reads stretches of single channels from a recording, in one pass. */
public final class Excerpts {
  /** A stretch of a derived channel. It may reach past either end of the recording. */
  public record Place(int channel, long firstFrame, int frames) {}

  private final List<Place> places;
  private final Derivation montage;
  private final ObjIntConsumer<float[]> done;
  private final Queue<Integer> waiting;
  private final Map<Integer, float[]> open = new HashMap<>();
  private float[] derived = new float[0];
  private long frame;

  private Excerpts(List<Place> places, Derivation montage, ObjIntConsumer<float[]> done) {
    this.places = places;
    this.montage = montage;
    this.done = done;
    waiting = new PriorityQueue<>(Comparator.comparingLong(i -> places.get(i).firstFrame));
    IntStream.range(0, places.size()).forEach(waiting::add);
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
    float[][] cuts = new float[places.size()][];
    var reader = new Excerpts(places, montage, (cut, i) -> cuts[i] = cut);
    reader.play(recording, () -> true, chunks);
    reader.copy(0, Long.MAX_VALUE);
    return cuts;
  }

  /**
   * Hands over each excerpt with its place's index once it is complete, and keeps none. It reads
   * only where there is one.
   */
  public static void forEach(
      Recording recording, Derivation montage, List<Place> places, ObjIntConsumer<float[]> done)
      throws IOException {
    var reader = new Excerpts(places, montage, done);
    while (!reader.waiting.isEmpty() && reader.nextFrame() < recording.frameCount()) {
      reader.frame = Math.max(reader.frame, reader.nextFrame());
      Playback.seek(recording, reader.frame);
      reader.play(recording, reader::isAtExcerpt, (derived, frames) -> {});
      if (reader.frame >= recording.frameCount()) {
        break;
      }
    }
    reader.copy(0, Long.MAX_VALUE);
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

  private long nextFrame() {
    return places.get(waiting.element()).firstFrame;
  }

  private boolean isAtExcerpt() {
    return !open.isEmpty() || (!waiting.isEmpty() && nextFrame() <= frame);
  }

  private void play(Recording recording, BooleanSupplier wanted, ObjIntConsumer<float[]> chunks)
      throws IOException {
    int channels = montage.output().channelCount();
    Playback.playWhile(
        wanted,
        recording,
        (chunk, frames) -> {
          derived = derived.length < frames * channels ? new float[frames * channels] : derived;
          montage.apply(chunk, 0, frames, derived);
          chunks.accept(derived, frames);
          copy(frames, frame + frames);
        },
        gap -> frame += gap);
  }

  /**
   * Copies the derived frames into their excerpts, and hands over those that end by {@code end}.
   */
  private void copy(int frames, long end) {
    while (!waiting.isEmpty() && nextFrame() < end) {
      float[] cut = new float[places.get(waiting.element()).frames];
      Arrays.fill(cut, Float.NaN);
      open.put(waiting.remove(), cut);
    }
    int channels = montage.output().channelCount();
    for (int index : List.copyOf(open.keySet())) {
      Place place = places.get(index);
      float[] cut = Objects.requireNonNull(open.get(index));
      long placeEnd = place.firstFrame + place.frames;
      for (long at = Math.max(frame, place.firstFrame);
          at < Math.min(frame + frames, placeEnd);
          at++) {
        cut[(int) (at - place.firstFrame)] = derived[(int) (at - frame) * channels + place.channel];
      }
      if (placeEnd <= end) {
        open.remove(index);
        done.accept(cut, index);
      }
    }
    frame += frames;
  }
}
