package dev.sharpwave.stream.internal.subscribers;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.internal.AlertNotice;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.io.internal.events.EventFields;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.lsl.MarkerOutlet;
import dev.sharpwave.stream.internal.detection.PipelineState;
import dev.sharpwave.text.internal.Tsv;
import java.util.Locale;
import java.util.function.Consumer;

/** Sends confirmed events and alerts as LSL markers, stamped on the local LSL clock. */
public record MarkerPublisher(Lsl lsl, MarkerOutlet outlet, PipelineState state, boolean rising)
    implements Listener, Consumer<Alert> {
  // Free text comes last, so that no label can shift the other fields.
  @Override
  public void onEvent(Event event) {
    double onset = state.lslSeconds(lsl, event.onsetSeconds());
    push(
        String.format(
            Locale.ROOT,
            "%s\t%s\t%.4f\t%.3f\t%s",
            EventFields.type(event),
            EventFields.detail(event).orElse("n/a"),
            event.durationSeconds(),
            event.confidence(),
            (rising ? Tsv.cell(onset, 6) + "\t" : "") + event.channel()),
        rising ? lsl.clockSeconds() : onset);
  }

  @Override
  public void accept(Alert alert) {
    push(
        String.join(
            "\t",
            AlertNotice.kind(alert.phase()),
            AlertNotice.word(alert.cause()),
            AlertNotice.word(alert.priority()),
            alert.id(),
            alert.message()),
        lsl.clockSeconds());
  }

  private void push(String text, double timestampSeconds) {
    if (!outlet.push(text, timestampSeconds)) {
      // Thrown so that it is counted and reported like any subscriber's failure.
      throw new IllegalStateException("a reader of the LSL markers is too slow, and missed one");
    }
  }
}
