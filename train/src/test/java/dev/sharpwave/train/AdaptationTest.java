package dev.sharpwave.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.EdfWriter;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.edf.GrowingEdf;
import dev.sharpwave.model.Model;
import dev.sharpwave.simulate.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdaptationTest {
  private static final int RATE_HZ = 500;
  private static final int SECONDS = 300;

  @TempDir Path folder;

  private static boolean isTransient(Event event) {
    return event.channelIndex() == 0
        && Math.abs((event.peakSeconds().orElseThrow() + 1) % 2 - 1) < 0.06;
  }

  private static List<Event> spikes(Path file, Consumer<Detector.Builder> settings)
      throws IOException {
    List<Event> events = new ArrayList<>();
    try (Recording recording = Recording.open(file)) {
      Detector.Builder builder = Detector.builder(recording.signal()).detect(EventKind.SPIKE);
      settings.accept(builder);
      recording.feed(builder.build(events::add));
    }
    return events;
  }

  /** A simulated patient, with a small sharp wave every 2 s on the first channel. */
  private Path record() throws IOException {
    var patient = Simulator.builder().sampleRateHz(RATE_HZ).channels(4).seed(7).build();
    float[] samples = new float[4 * RATE_HZ * SECONDS];
    patient.read(samples, RATE_HZ * SECONDS);
    double size =
        6
            * Math.sqrt(
                IntStream.range(0, 5000)
                        .mapToDouble(i -> Math.pow(samples[4 * i] - samples[4 * i + 400], 2))
                        .average()
                        .orElseThrow()
                    / 2);
    for (int frame = 0; frame < RATE_HZ * SECONDS; frame++) {
      double t = ((double) frame / RATE_HZ + 1) % 2 - 1;
      samples[4 * frame] +=
          (float)
              (size
                  * (Math.exp(-t * t / 7e-5)
                      - 0.8 * Math.exp(-(t - 0.018) * (t - 0.018) / 1.2e-4)));
    }
    Path file = folder.resolve("p.edf");
    try (var writer =
        EdfWriter.create(file, patient.signal(), GrowingEdf.peaksOf(samples, 4), List.of())) {
      writer.write(samples, RATE_HZ * SECONDS);
      writer.commit();
    }
    return file;
  }

  @Test
  void twentyVerdictsOfEachSortRemoveATransientAndKeepTheSpikes() throws IOException {
    Path file = record();
    Map<Boolean, List<Event>> before =
        spikes(file, builder -> {}).stream()
            .collect(Collectors.partitioningBy(AdaptationTest::isTransient));
    var table = new StringBuilder("onset\tduration\ttrial_type\tchannel\n");
    before.forEach(
        (harmless, events) ->
            events
                .subList(0, 20)
                .forEach(
                    event ->
                        table.append(
                            event.onsetSeconds()
                                + "\t"
                                + event.durationSeconds()
                                + (harmless ? "\tnot_spike\t" : "\tspike\t")
                                + event.channel()
                                + "\n")));
    Files.writeString(folder.resolve("p_review.tsv"), table);

    Adaptation.Result result = Adaptation.on(List.of(MarkedRecording.of(file))).run();
    result.model().save(folder.resolve("own.swm"));
    Model saved = Model.load(folder.resolve("own.swm"));
    Map<Boolean, List<Event>> after =
        spikes(file, builder -> builder.model(saved)).stream()
            .collect(Collectors.partitioningBy(AdaptationTest::isTransient));

    assertThat(result.isWorse()).isFalse();
    assertThat(after.get(true).size()).isLessThan(before.get(true).size() / 4);
    assertThat((double) after.get(false).size())
        .isCloseTo(before.get(false).size(), withinPercentage(3));
    assertThat(
            Adaptation.on(List.of(MarkedRecording.of(file))).from(saved).run().model().toString())
        .contains("spike_adapted_1", "spike_adapted_2");
  }

  @Test
  void rejectionsOnOneChannelLeaveTheOthersAsTheyWere() throws IOException {
    Path file = record();
    List<Event> before = spikes(file, builder -> {});
    Files.writeString(
        folder.resolve("p_review.tsv"),
        before.stream()
            .filter(event -> event.channelIndex() == 1)
            .limit(29)
            .map(
                event ->
                    event.onsetSeconds()
                        + "\t"
                        + event.durationSeconds()
                        + "\tnot_spike\t"
                        + event.channel()
                        + "\n")
            .collect(Collectors.joining("", "onset\tduration\ttrial_type\tchannel\n", "")));
    Adaptation.Result result = Adaptation.on(List.of(MarkedRecording.of(file))).run();
    result.model().save(folder.resolve("own.swm"));
    Model saved = Model.load(folder.resolve("own.swm"));
    List<Event> after = spikes(file, builder -> builder.model(saved));
    assertThat(after).hasSizeLessThan(before.size() - 20);
    assertThat(after.stream().filter(event -> event.channelIndex() != 1).map(Event::onsetFrame))
        .containsExactlyElementsOf(
            before.stream()
                .filter(event -> event.channelIndex() != 1)
                .map(Event::onsetFrame)
                .toList());
    assertThat(result.summary()).contains("only on SA2-SA3", "none was accepted");
  }

  @Test
  void aFewMarksTeachNothingAboutTheRest() throws IOException {
    Path file = record();
    List<Event> before = spikes(file, builder -> {});
    Files.writeString(
        folder.resolve("p_events.tsv"),
        before.stream()
            .limit(5)
            .map(
                event ->
                    event.onsetSeconds()
                        + "\t"
                        + event.durationSeconds()
                        + "\tspike\t"
                        + event.channel()
                        + "\n")
            .collect(Collectors.joining("", "onset\tduration\ttrial_type\tchannel\n", "")));
    Model own = Adaptation.on(List.of(MarkedRecording.of(file))).run().model();
    assertThat((double) spikes(file, builder -> builder.model(own)).size())
        .isCloseTo(before.size(), withinPercentage(5));
  }
}
