package dev.sharpwave.train.internal.compare;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.feature.internal.PaperFeature;
import dev.sharpwave.text.internal.Text;
import dev.sharpwave.train.internal.learn.FeatureTable;
import dev.sharpwave.train.internal.marks.MarkedFile;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Windows on one kind of event, and from each channel as many on its background. */
public final class Windows {
  /** The label of a window on background. */
  public static final int BACKGROUND = 0;

  /** The label of a window on a mark. */
  public static final int EVENT = 1;

  /** The time that the SVM and Tribuo's trees take grows with the square of the rows. */
  private static final int MOST_MARKS = 2000;

  /** Background is drawn to spare, since some may turn out to lie in gaps. */
  private static final int DRAWS_PER_MARK = 3;

  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Window(MarkedFile source, WindowPlace spot, float[] clipUv, double channelSdUv) {}

  private record Group(MarkedFile source, int number) {}

  private final EventKind kind;
  private final Band lowest;
  private final Band highest;
  private final List<Window> windows = new ArrayList<>();

  /**
   * Reads each recording that has marks of the kind, and whose rate carries its band.
   *
   * @param warnings is told of the marks that are left out, and why
   */
  public Windows(List<MarkedFile> recordings, EventKind kind, long seed, Consumer<String> warnings)
      throws IOException {
    this.kind = kind;
    lowest = kind == EventKind.SPIKE ? Band.SPIKE : Band.RIPPLE;
    List<MarkedFile> sources = usable(recordings, warnings);
    boolean fast = sources.stream().allMatch(source -> Band.FAST_RIPPLE.fits(rateHz(source)));
    highest = lowest == Band.RIPPLE && fast ? Band.FAST_RIPPLE : lowest;
    if (highest == Band.RIPPLE) {
      warnings.accept(
          "a rate is below %s Hz, so the HFO band ends at %s Hz"
              .formatted(Text.plain(Band.FAST_RIPPLE.minRateHz()), Text.plain(highest.highHz())));
    }
    int marks =
        sources.stream().mapToInt(source -> WindowPlaces.onMarks(source, kind).size()).sum();
    if (marks > MOST_MARKS) {
      warnings.accept(
          "of %s %s marks, about %s are drawn at random"
              .formatted(marks, kind.label(), MOST_MARKS));
    }
    var random = new Random(seed);
    for (MarkedFile source : sources) {
      cut(source, Math.min(1, (double) MOST_MARKS / marks), random, warnings);
    }
  }

  private List<MarkedFile> usable(List<MarkedFile> all, Consumer<String> warnings) {
    List<MarkedFile> usable = new ArrayList<>();
    for (MarkedFile recording : all) {
      if (recording.marks().stream()
          .anyMatch(mark -> mark.trialType().equals(kind.label()) && mark.channel().isEmpty())) {
        warnings.accept(
            "%s: its %s marks that name no channel are left out"
                .formatted(recording.recording(), kind.label()));
      }
      if (WindowPlaces.onMarks(recording, kind).isEmpty()) {
        continue;
      }
      if (lowest.fits(rateHz(recording))) {
        usable.add(recording);
      } else {
        warnings.accept(
            "%s: its %s marks are left out, since they need a rate of %s Hz and it has %s Hz"
                .formatted(
                    recording.recording(),
                    kind.label(),
                    Text.plain(lowest.minRateHz()),
                    Text.plain(rateHz(recording))));
      }
    }
    return usable;
  }

  private void cut(MarkedFile source, double share, Random random, Consumer<String> warnings)
      throws IOException {
    List<WindowPlace> marked = new ArrayList<>(WindowPlaces.onMarks(source, kind));
    Collections.shuffle(marked, random);
    int wanted = (int) Math.ceil(share * marked.size());
    List<WindowPlace> spots = new ArrayList<>(marked.subList(0, wanted));
    spots.addAll(
        WindowPlaces.onBackground(source, marked.subList(0, wanted), DRAWS_PER_MARK, random));

    var clips = new WindowSignals(source, spots, filters(rateHz(source)));
    int[] events = IntStream.range(0, wanted).filter(clips::isWhole).toArray();
    Map<Integer, Deque<Integer>> background =
        IntStream.range(wanted, spots.size())
            .filter(clips::isWhole)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    s -> spots.get(s).channel(), Collectors.toCollection(ArrayDeque::new)));
    int pairs = 0;
    for (int event : events) {
      Integer partner =
          background.getOrDefault(spots.get(event).channel(), new ArrayDeque<>()).poll();
      pairs += partner == null ? 0 : 1;
      for (int s : partner == null ? new int[0] : new int[] {event, partner}) {
        WindowPlace spot = spots.get(s);
        windows.add(new Window(source, spot, clips.clipUv(s), clips.deviationUv(spot.channel())));
      }
    }
    if (pairs < wanted) {
      warnings.accept(
          "%s: %s of %s %s marks are left out, %s"
              .formatted(
                  source.recording(),
                  wanted - pairs,
                  wanted,
                  kind.label(),
                  pairs < events.length
                      ? "for lack of background to balance them"
                      : "being too near a gap or an end"));
    }
  }

  /** How many events there are, where marks that coincide count once. */
  public int separateEvents() {
    return (int)
        windows.stream().filter(w -> w.spot().event()).map(Windows::group).distinct().count();
  }

  /** For each window, a key that is the same for all windows of one event. */
  public List<?> groups() {
    return windows.stream().map(Windows::group).toList();
  }

  /** For each window, whose it is. */
  public List<String> patients() {
    return windows.stream().map(window -> window.source().patient()).toList();
  }

  /** The features of the windows as recorded. */
  public FeatureTable table() {
    return tableOf(Window::clipUv);
  }

  /**
   * The features after white Gaussian noise is added to the raw signal. The ratio is to the whole
   * channel's power: to each window's own, the level of the noise would give away the label.
   */
  public FeatureTable noisyTable(double snrDb, long seed) {
    var random = new SplittableRandom(seed);
    double amplitudeRatio = Math.pow(10, -snrDb / 20);
    return tableOf(
        window -> {
          float[] noisyUv = window.clipUv().clone();
          for (int i = 0; i < noisyUv.length; i++) {
            noisyUv[i] += (float) (amplitudeRatio * window.channelSdUv() * random.nextGaussian());
          }
          return noisyUv;
        });
  }

  private FeatureTable tableOf(Function<Window, float[]> signal) {
    Map<Double, ClipFeatures> byRateHz = new HashMap<>();
    float[][] rows = new float[windows.size()][];
    for (int r = 0; r < rows.length; r++) {
      Window window = windows.get(r);
      rows[r] =
          byRateHz.computeIfAbsent(rateHz(window.source()), this::filters).of(signal.apply(window));
    }
    return new FeatureTable(
        PaperFeature.ALL.stream().map(PaperFeature::label).toList(),
        List.of("background", kind.label()),
        rows,
        windows.stream().mapToInt(window -> window.spot().event() ? EVENT : BACKGROUND).toArray());
  }

  private ClipFeatures filters(double rateHz) {
    return new ClipFeatures(lowest.lowHz(), highest.highHz(), rateHz);
  }

  private static Group group(Window window) {
    return new Group(window.source(), window.spot().group());
  }

  private static double rateHz(MarkedFile recording) {
    return recording.channels().sampleRateHz();
  }
}
