package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.internal.notice.Notice;
import dev.sharpwave.detect.internal.notice.Outgoing;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.internal.Derivation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Neighbouring scalp sites share most of a wide discharge, so their pairs cancel it. This searches
 * the sites as recorded too, and reports such a discharge on the pair of its largest site, unless
 * the pairs have shown it.
 */
final class RecordedView {
  /** A discharge is wide if it was found on so many sites. */
  private static final int FEWEST_SITES = 5;

  /** By then the discharge's other events have closed, and so have those of the pairs. */
  private static final double HOLD_SECONDS = 0.12;

  private static final int NEAR_SAMPLES = AnalysisClock.samples(0.03);
  private static final int KEPT_SAMPLES = AnalysisClock.samples(2);

  /** Above the ids of the pairs' own events. */
  private static final long FIRST_ID = 1L << 33;

  final Tiles tiles;

  private final Derivation pairs;
  private final Derivation sites;
  private final int[] pairOfSite;
  private final float[] frames;
  private final Deque<Outgoing.OfEvent> onPairs = new ArrayDeque<>();
  private final Deque<Outgoing.OfEvent> onSites = new ArrayDeque<>();
  private final Deque<Outgoing.OfEvent> leaders = new ArrayDeque<>();
  private final List<Outgoing> found = new ArrayList<>();
  private long nextId = FIRST_ID;

  private RecordedView(
      Plan plan, List<EventDetector> detectors, EngineOptions options, int sliceFrames) {
    pairs = plan.derivation();
    sites = pairs.contacts();
    pairOfSite =
        IntStream.range(0, sites.output().channelCount())
            .map(site -> pairs.channelsOf(sites.contactsOf(site)[0])[0])
            .toArray();
    frames = new float[sliceFrames * pairOfSite.length];
    tiles =
        new Tiles(
            new Plan(
                sites,
                plan.kinds(),
                detectors,
                plan.mains(),
                plan.scorers(),
                plan.features(),
                List.of()),
            null,
            null,
            new EngineOptions(options.executor(), 1, List.of(), List.of()),
            List.of(),
            event -> {});
  }

  /** Null unless the plan derives scalp pairs, and reports events that they cancel. */
  static @Nullable RecordedView of(Plan plan, EngineOptions options, int sliceFrames) {
    Derivation pairs = plan.derivation();
    List<EventDetector> detectors =
        plan.detectors().stream()
            .filter(each -> each.cancelsInPairs() && plan.kinds().contains(each.kind()))
            .toList();
    // Without a model it is training, whose marks name the pairs.
    boolean wanted =
        pairs.montage() == Montage.LONGITUDINAL
            && !detectors.isEmpty()
            && plan.scorers().model().isPresent()
            && IntStream.range(0, pairs.output().channelCount())
                .allMatch(channel -> pairs.contactsOf(channel).length == 2);
    return wanted ? new RecordedView(plan, detectors, options, sliceFrames) : null;
  }

  /** Searches a slice of recorded frames, before the pairs' tiles do. */
  void search(float[] recorded, int firstFrame, int count, long position, long arrivedFrame) {
    sites.apply(recorded, firstFrame, count, frames);
    tiles.search(frames, 0, count, position, arrivedFrame);
  }

  void bridged(int recordedChannel, long firstFrame, int count) {
    for (int site : sites.channelsOf(recordedChannel)) {
      tiles.bridged(site, firstFrame, count);
    }
  }

  void blanked(int recordedChannel, long frame, boolean begins) {
    for (int site : sites.channelsOf(recordedChannel)) {
      tiles.blanked(site, frame, begins);
    }
  }

  /** Reads what the pairs have found from an index on, and adds what they have missed up to now. */
  void addMissed(List<Outgoing> outgoing, int from, long analysisSample, long newestFrame) {
    for (int i = from; i < outgoing.size(); i++) {
      if (outgoing.get(i) instanceof Outgoing.OfEvent event
          && event.notice().phase() == Event.Phase.CONFIRMED) {
        onPairs.add(event);
      }
    }
    tiles.moveTo(found);
    for (int i = 0; i < found.size(); i++) {
      if (found.get(i) instanceof Outgoing.OfEvent event
          && event.notice().phase() == Event.Phase.CONFIRMED
          && !event.notice().likelyArtifact()) {
        onSites.add(event);
        if (event.notice().leadsDischarge()) {
          leaders.add(event);
        }
      }
    }
    found.clear();
    while (!leaders.isEmpty() && dueSample(leaders.element()) <= analysisSample) {
      report(leaders.remove(), newestFrame, outgoing);
    }
    forget(onPairs, analysisSample);
    forget(onSites, analysisSample);
  }

  private static long dueSample(Outgoing.OfEvent leader) {
    return leader.analysisSample() + AnalysisClock.samples(HOLD_SECONDS);
  }

  private static void forget(Deque<Outgoing.OfEvent> events, long analysisSample) {
    while (!events.isEmpty() && events.element().analysisSample() < analysisSample - KEPT_SAMPLES) {
      events.remove();
    }
  }

  private void report(Outgoing.OfEvent leader, long newestFrame, List<Outgoing> outgoing) {
    long due = dueSample(leader);
    Notice seen = leader.notice();
    List<Outgoing.OfEvent> rivals =
        onPairs.stream()
            .filter(
                event ->
                    event.analysisSample() <= due
                        && event.notice().kind() == seen.kind()
                        && event.start() <= leader.end() + NEAR_SAMPLES
                        && event.end() >= leader.start() - NEAR_SAMPLES)
            .toList();
    List<Outgoing.OfEvent> members =
        onSites.stream()
            .filter(
                event ->
                    event.analysisSample() <= due
                        && event.notice().discharge().equals(seen.discharge()))
            .toList();
    if (members.size() >= FEWEST_SITES
        && rivals.stream().allMatch(event -> event.notice().likelyArtifact())) {
      members.stream()
          .filter(
              event ->
                  rivals.stream()
                      .noneMatch(rival -> rival.channel() == pairOfSite[event.channel()]))
          .max(Comparator.comparingDouble(event -> event.notice().amplitudeUv().orElse(0)))
          .ifPresent(
              largest ->
                  send(
                      largest,
                      due,
                      Math.min(
                          newestFrame,
                          seen.noticeFrame() + (long) (0.9 * HOLD_SECONDS * seen.sampleRateHz())),
                      outgoing));
    }
  }

  private void send(Outgoing.OfEvent event, long sample, long frame, List<Outgoing> outgoing) {
    Notice seen = event.notice();
    long id = nextId++;
    int pair = pairOfSite[event.channel()];
    var place = new Notice.Place(pairs.output().labels().get(pair), pair);
    for (Event.Phase phase : List.of(Event.Phase.PROVISIONAL, Event.Phase.CONFIRMED)) {
      boolean closing = phase == Event.Phase.CONFIRMED;
      var notice =
          new Notice(
              id,
              phase,
              seen.kind(),
              place,
              new Notice.Timing(
                  seen.onsetFrame(),
                  closing ? seen.durationFrames() : 0,
                  frame,
                  frame,
                  seen.sampleRateHz()),
              closing
                  ? seen.finding().inDischarge(id + 1, true, Optional.empty())
                  : Notice.Finding.of((float) seen.confidence()));
      outgoing.add(new Outgoing.OfEvent(sample, pair, notice, event.start(), event.end()));
    }
  }
}
