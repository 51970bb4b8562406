package dev.sharpwave.train.internal.augment;

import dev.sharpwave.simulate.internal.RandomDraws;
import dev.sharpwave.train.internal.marks.MarkedFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Lets a real ECG leak into scalp EEG, through the reference or at some electrodes. */
public final class Heartbeats {
  /** One lead, scaled so that its beats have a height of about one. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Lead(float[] samples, double rateHz) {}

  private final List<Lead> leads = new ArrayList<>();

  /** Takes the channels of these recordings that are named as an ECG. */
  public Heartbeats(List<MarkedFile> files) throws IOException {
    for (MarkedFile file : files) {
      Clip all = Clip.readAll(file, 0, file.seconds());
      List<String> labels = all.signal().labels();
      for (int c = 0; c < labels.size(); c++) {
        if (labels.get(c).matches("(?i).*E[CK]G.*")) {
          leads.add(lead(all.only(c)));
        }
      }
    }
    if (leads.isEmpty()) {
      throw new IllegalArgumentException("none of the recordings has an ECG channel");
    }
  }

  private static Lead lead(Clip ecg) {
    float[] samples = ecg.samples();
    double rateHz = ecg.signal().sampleRateHz();
    double[] heights = new double[(int) (samples.length / rateHz / 2)];
    for (int i = 0; i < heights.length * 2 * rateHz; i++) {
      int part = (int) (i / rateHz / 2);
      heights[part] = Math.max(heights[part], Math.abs(samples[i]));
    }
    float height = (float) new Median().evaluate(heights);
    for (int i = 0; i < samples.length; i++) {
      samples[i] /= height;
    }
    return new Lead(samples, rateHz);
  }

  /** A copy of a clip with the same events. Each quarter of a minute has another heart. */
  Clip layOver(Clip clip, RandomDraws draws) {
    for (double from = 0; from < clip.seconds(); from += 15) {
      Overlay over = new Overlay(clip, from, from + 15, draws);
      add(over, draws);
      clip = over.result();
    }
    return clip;
  }

  private void add(Overlay over, RandomDraws draws) {
    Lead lead = leads.get((int) draws.between(0, leads.size()));
    double framesPerSecond = lead.rateHz * draws.logUniform(0.65, 1.4);
    double first = draws.between(1, lead.samples.length - (over.seconds() + 1) * framesPerSecond);
    double uv = draws.sign() * draws.logUniform(15, 120);
    // Another lead sees the same beat turned, which mixing in its slope imitates.
    double turn = draws.chance(0.5) ? 0 : draws.between(-3, 3);
    double unevenness = draws.chance(0.3) ? 0 : draws.between(0, 0.9);
    double[] weights =
        draws.chance(0.3)
            ? over.field()
            : draws.chance(0.4)
                ? over.gradient()
                : Arrays.stream(over.everywhere())
                    .map(one -> one - draws.between(0, unevenness))
                    .toArray();
    over.add(
        weights,
        t -> {
          double at = first + t * framesPerSecond;
          float before = lead.samples[(int) at];
          float slope = lead.samples[(int) at + 1] - before;
          return uv * (before + (at % 1 + turn) * slope);
        });
  }
}
