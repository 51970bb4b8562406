package dev.sharpwave.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.classify.Classification;
import dev.sharpwave.classify.ClassifiedSegment;
import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.simulate.Simulator;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class ClassificationTest {
  private static final int CHUNK_FRAMES = 100;

  private final Simulator patient = Simulator.builder().channels(8).build();
  private final List<ClassifiedSegment> results = new CopyOnWriteArrayList<>();
  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
  private final List<Event> events = new CopyOnWriteArrayList<>();

  /** Names its class after the segment's samples. */
  private class Fingerprint implements SegmentClassifier {
    @Override
    public List<String> classNames() {
      return List.of();
    }

    @Override
    public double segmentSeconds() {
      return 0.42;
    }

    @Override
    public Classification classify(float[] microvolts, double sampleRateHz) {
      threads.add(Thread.currentThread());
      return Classification.of(List.of("" + Arrays.hashCode(microvolts)), 1);
    }
  }

  private float[] feed(Pipeline pipeline) throws InterruptedException {
    float[] all = new float[8 * 20_000];
    patient.read(all, 20_000);
    for (int at = 0; at < all.length; at += 8 * CHUNK_FRAMES) {
      pipeline.put(Arrays.copyOfRange(all, at, at + 8 * CHUNK_FRAMES), null, CHUNK_FRAMES);
    }
    return all;
  }

  private static String fingerprint(float[] all, int channel, long first) {
    float[] segment = new float[840];
    for (int i = 0; i < segment.length; i++) {
      segment[i] = all[8 * ((int) first + i) + channel];
    }
    return "" + Arrays.hashCode(segment);
  }

  @Test
  void everyHfoIsRefinedFromTheSignalAroundItOnAThreadOfItsOwn() throws Exception {
    float[] all;
    try (var pipeline =
        Pipeline.builder(patient.signal())
            .subscribe(events::add)
            .refineHfos(new Fingerprint(), results::add)
            .start()) {
      all = feed(pipeline);
    }

    List<Event> hfos = events.stream().filter(event -> event.kind() == EventKind.HFO).toList();
    assertThat(hfos).hasSizeGreaterThan(5);
    assertThat(results)
        .map(result -> result.event().orElseThrow())
        .containsExactlyInAnyOrderElementsOf(hfos);
    for (ClassifiedSegment result : results) {
      Event event = result.event().orElseThrow();
      long first = event.onsetFrame() + event.durationFrames() / 2 - 420;
      if (first + 840 <= 20_000) {
        assertThat(result.classification().orElseThrow().className())
            .isEqualTo(fingerprint(all, event.channelIndex(), first));
      } else {
        assertThat(result.problem().orElseThrow()).contains("ended");
      }
    }
    assertThat(threads)
        .singleElement()
        .matches(thread -> thread.getName().contains("refiner"))
        .matches(thread -> !thread.isAlive());
  }

  @Test
  void statesComeWhileThePipelineRuns() throws Exception {
    var heard = new CountDownLatch(8 * 10);
    Consumer<ClassifiedSegment> states = results::add;
    try (var pipeline =
        Pipeline.builder(patient.signal())
            .trackState(
                new Fingerprint(),
                Duration.ofSeconds(1),
                states.andThen(state -> heard.countDown()))
            .start()) {
      float[] all = feed(pipeline);

      assertThat(heard.await(30, TimeUnit.SECONDS)).isTrue();
      for (int i = 0; i < 80; i++) {
        assertThat(results.get(i).classification().orElseThrow().className())
            .isEqualTo(fingerprint(all, i % 8, 2000L * (i / 8)));
      }
    }
    assertThat(results).hasSize(80);
  }

  @Test
  void aClassifierThatThrowsIsReportedAndTheRestGoesOn() throws Exception {
    List<Status> statuses = new CopyOnWriteArrayList<>();
    var once = new AtomicBoolean();
    var faulty =
        new Fingerprint() {
          @Override
          public Classification classify(float[] microvolts, double sampleRateHz) {
            if (!once.getAndSet(true)) {
              throw new IllegalStateException("out of order");
            }
            return super.classify(microvolts, sampleRateHz);
          }
        };
    var listener =
        new Listener() {
          @Override
          public void onEvent(Event event) {
            events.add(event);
          }

          @Override
          public void onStatus(Status status) {
            statuses.add(status);
          }
        };
    try (var pipeline =
        Pipeline.builder(patient.signal())
            .subscribe(listener)
            .trackState(faulty, Duration.ofSeconds(1), results::add)
            .start()) {
      feed(pipeline);
    }

    assertThat(statuses)
        .anyMatch(
            status ->
                status.kind() == Status.Kind.SUBSCRIBER_FAILED
                    && status.message().contains("out of order"));
    assertThat(events).isNotEmpty();
    assertThat(results)
        .hasSize(80)
        .filteredOn(result -> result.problem().isPresent())
        .singleElement()
        .asString()
        .contains("out of order");
  }

  @Test
  void putWaitsForTheClassifierButOfferReportsWhatItLost() throws Exception {
    var gate = new Semaphore(0);
    var held =
        new Fingerprint() {
          @Override
          public Classification classify(float[] microvolts, double sampleRateHz) {
            gate.acquireUninterruptibly();
            gate.release();
            return super.classify(microvolts, sampleRateHz);
          }
        };
    int frames = 60 * 2000;
    float[] all = new float[8 * frames];
    patient.read(all, frames);
    var searched = new CountDownLatch(1);
    Pipeline.Builder builder =
        Pipeline.builder(patient.signal())
            .buffer(Duration.ofSeconds(60))
            .trackState(held, Duration.ofSeconds(1), results::add)
            .subscribe(
                event -> {
                  if (event.onsetSeconds() > 50) {
                    searched.countDown();
                  }
                });

    Pipeline offered = builder.start();
    try (offered) {
      offered.offer(all, frames);
      assertThat(searched.await(30, TimeUnit.SECONDS)).isTrue();
      gate.release();
    }
    long lost = results.stream().filter(result -> result.problem().isPresent()).count();
    assertThat(lost).isGreaterThan(8 * 30).isEqualTo(offered.metrics().missedNotices());

    results.clear();
    try (var pipeline = builder.start()) {
      pipeline.put(all, null, frames);
    }
    assertThat(results).hasSize(8 * 60).allMatch(result -> result.problem().isEmpty());
  }

  @Test
  void aClassifierThatIsGivenUpOnIsCalledNoMore() throws Exception {
    var gate = new Semaphore(0);
    var stuck =
        new Fingerprint() {
          @Override
          public Classification classify(float[] microvolts, double sampleRateHz) {
            Classification answer = super.classify(microvolts, sampleRateHz);
            gate.acquireUninterruptibly();
            return answer;
          }
        };
    float[] all = new float[8 * 4000];
    patient.read(all, 4000);
    try (var pipeline =
        Pipeline.builder(patient.signal())
            .closeTimeout(Duration.ofSeconds(2))
            .trackState(stuck, Duration.ofSeconds(1), results::add)
            .start()) {
      pipeline.offer(all, 4000);
    }
    gate.release(100);
    for (Thread thread : threads) {
      thread.join(30_000);
    }

    assertThat(results).hasSize(1);
  }
}
