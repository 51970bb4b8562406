package dev.sharpwave.train.internal.shipped;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.detect.internal.notice.CoverageListener;
import dev.sharpwave.io.Recording;
import dev.sharpwave.model.Model;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Lists every notice of a seizure in some recordings, which detect's tables do not, for scripts.
 */
public final class AlarmLister implements CoverageListener {
  private final List<String> lines = new ArrayList<>();
  private long searchedFrames;
  private boolean searching;

  private AlarmLister() {}

  /**
   * Takes a table of jobs, and the file to write. A job's cells are a model or "-" for the shipped
   * one, a sensitivity, a recording, and then the first frame and the length of any gaps to make.
   */
  public static void main(String[] args) throws IOException {
    List<String> jobs = Files.readAllLines(Path.of(args[0]));
    Map<String, Model> models = new HashMap<>(Map.of("-", ShippedModel.of(Preset.DEFAULT)));
    for (String job : jobs) {
      String name = job.split("\t", -1)[0];
      models.put(name, models.containsKey(name) ? models.get(name) : Model.load(Path.of(name)));
    }
    Files.write(
        Path.of(args[1]),
        jobs.parallelStream().map(job -> search(job.split("\t", -1), models)).toList());
  }

  private static String search(String[] job, Map<String, Model> models) {
    try (Recording recording = Recording.open(Path.of(job[2]))) {
      var lister = new AlarmLister();
      Detector detector =
          Detector.builder(recording.signal())
              .detect(EventKind.SEIZURE)
              .model(Objects.requireNonNull(models.get(job[0])))
              .sensitivity(Double.parseDouble(job[1]))
              .build(lister);
      float[] frame = new float[recording.signal().channelCount()];
      for (int gap = 3; gap < job.length; gap += 2) {
        long first = Long.parseLong(job[gap]);
        long end = first + Long.parseLong(job[gap + 1]);
        while (detector.position() < end && recording.read(frame, 1) > 0) {
          if (detector.position() < first) {
            detector.process(frame, 1);
          } else {
            detector.skip(1);
          }
        }
      }
      recording.feed(detector);
      lister.onCoverage(ALL_CHANNELS, detector.position(), false);
      return lister.searchedFrames / recording.signal().sampleRateHz()
          + String.join("", lister.lines);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void onCoverage(int channel, long frame, boolean searched) {
    if (channel == ALL_CHANNELS && searched != searching) {
      searching = searched;
      searchedFrames += searched ? -frame : frame;
    }
  }

  @Override
  public void onEvent(Event event) {
    lines.add(
        "\t%s %s %s %s %s"
            .formatted(
                event.phase(),
                event.onsetSeconds(),
                event.durationSeconds(),
                event.detectedAtSeconds(),
                event.endSeen()));
  }

  @Override
  public void onWithdrawn(Event event) {
    onEvent(event);
  }
}
