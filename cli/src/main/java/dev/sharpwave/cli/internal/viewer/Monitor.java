package dev.sharpwave.cli.internal.viewer;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.cli.internal.viewer.http.Request;
import dev.sharpwave.cli.internal.viewer.http.Response;
import dev.sharpwave.cli.internal.viewer.http.Route;
import dev.sharpwave.cli.internal.viewer.reader.JournalIndex;
import dev.sharpwave.cli.internal.viewer.reader.ReaderRoutes;
import dev.sharpwave.cli.internal.viewer.reader.Trend;
import dev.sharpwave.detect.Control;
import dev.sharpwave.detect.SearchState;
import dev.sharpwave.text.internal.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Answers for one bed or for a ward, at once and from the state as it is. For any number of
 * threads.
 */
public final class Monitor {
  /** A pause that is forgotten must end by itself. */
  private static final Duration PAUSE = Duration.ofMinutes(10);

  private final @Nullable String ward;
  private final List<WatchedBed> beds;

  private Monitor(@Nullable String ward, List<WatchedBed> beds) {
    this.ward = ward;
    this.beds = beds;
  }

  public static Map<String, Route> routes(WatchedBed bed) {
    return new Monitor(null, List.of(bed)).routes();
  }

  public static Map<String, Route> routes(String ward, List<WatchedBed> beds) {
    return new Monitor(ward, beds).routes();
  }

  private Map<String, Route> routes() {
    Map<String, Route> routes = new HashMap<>(ReaderRoutes.of(this::recording));
    routes.put("/health", Route.get(request -> health()));
    routes.put("/metrics", Route.get(request -> metrics()));
    routes.put(
        "/page/state",
        Route.get(
            request -> Response.json(PageData.state(ward, beds, find(request).orElse(null)))));
    routes.put("/page/columns", Route.get(this::columns));
    routes.put("/page/trend", Route.get(this::trend));
    routes.put("/page/acknowledge", Route.post(this::acknowledge));
    routes.put("/page/pause", Route.post(this::pause));
    return routes;
  }

  /** A page names its bed, so that it never acts on another that has taken this port. */
  private Optional<WatchedBed> find(Request request) {
    String name = request.text("bed");
    return beds.stream()
        .filter(bed -> bed.name.equals(name) || (ward == null && name.isEmpty()))
        .findFirst();
  }

  private WatchedBed bed(Request request) {
    return find(request)
        .orElseThrow(() -> new IllegalArgumentException("There is no such bed here."));
  }

  private ReaderRoutes.Subject recording(Request request) {
    return Optional.ofNullable(bed(request).recording)
        .orElseThrow(() -> new IllegalArgumentException("This bed is not being recorded."));
  }

  private Response health() {
    List<JsonObject> each = new ArrayList<>();
    List<String> reasons = new ArrayList<>();
    SearchState.Phase gravest = SearchState.Phase.SEARCHING;
    for (WatchedBed bed : beds) {
      Snapshot snapshot = bed.snapshot();
      each.add(
          new JsonObject()
              .with("status", Snapshot.label(snapshot.health()))
              .with("reason", snapshot.reason())
              .with("channels", snapshot.channels().size())
              .with("sound_channels", snapshot.goodChannels())
              .with("not_searched", snapshot.notSearched())
              .with("alerts", bed.pipeline.alerts().size())
              .with("bed", bed.name));
      if (snapshot.health() != SearchState.Phase.SEARCHING
          && (ward == null || snapshot.health() != SearchState.Phase.PAUSED)) {
        gravest = Collections.max(List.of(gravest, snapshot.health()));
        reasons.add(bed.name + ": " + snapshot.reason());
      }
    }
    JsonObject fields =
        ward == null
            ? each.get(0)
            : new JsonObject()
                .with("status", Snapshot.label(gravest))
                .with(
                    "reason",
                    reasons.isEmpty()
                        ? "every bed that is not paused is being searched"
                        : String.join("; ", reasons))
                .with("beds", each);
    return new Response(
        reasons.isEmpty() ? 200 : 503,
        Response.JSON_TYPE,
        fields.toLine().getBytes(StandardCharsets.UTF_8));
  }

  private Response metrics() {
    var text = new PrometheusText();
    beds.forEach(
        bed ->
            text.add(
                ward == null ? null : bed.name,
                bed.snapshot(),
                bed.pipeline.readings(),
                bed.pipeline.alerts()));
    return new Response(
        200, PrometheusText.CONTENT_TYPE, text.toString().getBytes(StandardCharsets.UTF_8));
  }

  private Response columns(Request request) throws IOException {
    MonitorTap tap = bed(request).tap;
    TraceBuffer traces = tap.traces();
    return traces == null || !traces.id().equals(request.text("signal"))
        ? Response.text(410, "That signal has ended.")
        : Response.json(PageData.columns(traces, tap.marks(), request));
  }

  private Response trend(Request request) throws IOException {
    JournalIndex journal =
        Optional.ofNullable(bed(request).journal)
            .orElseThrow(() -> new IllegalArgumentException("This bed has no journal."));
    // Until the journal has been read, a trend would show searched time as unsearched.
    return journal.catchUp()
        ? Response.text(202, "The journal is being read.")
        : Response.json(Trend.of(journal, System.currentTimeMillis() / 1e3));
  }

  /** With a verdict, the alert stays up unless that is on disk. */
  private Response acknowledge(Request request) throws IOException {
    for (Alert alert : bed(request).pipeline.alerts()) {
      if (alert.id().equals(request.body())
          && alert.cause() == Alert.Cause.SEIZURE
          && request.text("verdict").matches("real|false")) {
        recording(request)
            .review()
            .judgeAlarm(
                alert.onsetTime().toInstant().toEpochMilli() / 1e3,
                request.text("verdict").equals("real"));
      }
    }
    String by = "monitor at " + request.remoteAddress();
    return bed(request).pipeline.acknowledge(request.body(), by)
        ? Response.text(200, "Acknowledged.")
        : Response.text(409, "No such alert is raised.");
  }

  private Response pause(Request request) {
    Control control = bed(request).pipeline.control();
    if (request.body().equals("resume")) {
      control.resume();
      return Response.text(200, "Resumed.");
    }
    control.pause(PAUSE);
    return Response.text(200, "Paused.");
  }
}
