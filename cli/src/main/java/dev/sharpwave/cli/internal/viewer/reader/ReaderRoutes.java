package dev.sharpwave.cli.internal.viewer.reader;

import dev.sharpwave.batch.internal.VerdictTally;
import dev.sharpwave.cli.internal.figure.Segment;
import dev.sharpwave.cli.internal.figure.SignalPages;
import dev.sharpwave.cli.internal.viewer.http.Request;
import dev.sharpwave.cli.internal.viewer.http.Response;
import dev.sharpwave.cli.internal.viewer.http.Route;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.Mark;
import dev.sharpwave.io.internal.marks.Verdicts;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelNames;
import dev.sharpwave.text.internal.OptionValues;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes by which the page reads and judges a recording, whether it is a bed's or a file's. */
public final class ReaderRoutes {
  private static final int MOST_EVENTS = 5000;
  private static final double LATEST_SECONDS = 1e11;

  /** What a request is about. */
  public record Subject(Review review, Models models) {}

  /** An event, and the row on which it is drawn, or -1 if the montage has none for it. */
  record Placed(ShownEvent event, int row, @Nullable String verdict) {}

  record Span(double from, double to) {}

  /** {@code values} is Base64 of the page's. */
  record Signal(
      double from,
      double start,
      double end,
      List<String> labels,
      int firstRow,
      int rows,
      int columns,
      String values,
      List<Placed> events,
      List<Span> reviewed) {}

  record Found(@Nullable ShownEvent event) {}

  record Progress(String progress, String job, boolean busy, List<String> models, int version) {}

  private ReaderRoutes() {}

  public static Map<String, Route> of(Function<Request, Subject> find) {
    return Map.of(
        "/page/signal", Route.get(request -> signal(find.apply(request).review, request)),
        "/page/next", Route.get(request -> next(find.apply(request).review, request)),
        "/page/detail",
            Route.get(
                request ->
                    Response.json(
                        EventDetail.of(find.apply(request).review.recorded, event(request)))),
        "/page/review", Route.get(request -> progress(find.apply(request))),
        "/page/verdict",
            Route.post(request -> Response.json(verdict(find.apply(request).review, request))),
        "/page/undo",
            Route.post(
                request -> Response.json(find.apply(request).review.undo(request.text("id")))),
        "/page/adapt",
            Route.post(
                request -> {
                  Subject subject = find.apply(request);
                  subject.models.adapt(subject.review.recorded);
                  return progress(subject);
                }),
        "/page/model",
            Route.post(
                request -> {
                  Subject subject = find.apply(request);
                  subject.models.use(request.text("name"));
                  return progress(subject);
                }));
  }

  /** The page names an event by its fields, and a mere place by an onset. */
  private static ShownEvent event(Request request) {
    Map<String, String> given = request.query();
    return new ShownEvent(
        request.text("kind"),
        request.text("channel"),
        request.number("onset", -LATEST_SECONDS, LATEST_SECONDS),
        given.containsKey("duration") ? request.number("duration", 0, 1e7) : 0,
        given.containsKey("confidence") ? (float) request.number("confidence", 0, 1) : 1,
        request.text("artifact").equals("true"),
        request.text("detail"),
        given.containsKey("discharge") ? (long) request.number("discharge", 0, 1e19) : 0);
  }

  private static Response signal(Review review, Request request) throws IOException {
    List<Segment> segments = review.recorded.segments();
    double start = segments.stream().mapToDouble(Segment::start).min().orElse(0);
    double end = segments.stream().mapToDouble(Segment::end).max().orElse(0);
    double seconds = request.number("seconds", 0.1, 120);
    double from =
        Math.max(
            start,
            Math.min(request.number("from", -LATEST_SECONDS, LATEST_SECONDS), end - seconds));
    var view =
        new SignalPages.View(
            from,
            seconds,
            (int) request.number("columns", 1, 4096),
            request.text("montage"),
            (int) request.number("first", 0, SignalSpec.MAX_CHANNELS),
            (int) request.number("rows", 1, 256),
            request.number("low", 0, 1000),
            request.number("high", 0, 1000),
            request.number("notch", 0, 1000));
    SignalPages.Page page = review.recorded.pages().read(segments, view);
    Verdicts verdicts = review.verdicts();
    List<Span> reviewed =
        verdicts.rows().stream()
            .filter(
                row ->
                    row.isSpan() && row.end() > from && row.mark().onsetSeconds() < from + seconds)
            .map(row -> new Span(row.mark().onsetSeconds(), row.end()))
            .toList();
    return Response.json(
        new Signal(
            from,
            start,
            end,
            page.labels(),
            page.firstRow(),
            page.rows(),
            page.columns(),
            Response.base64(page.values()),
            placed(
                review.recorded.events(from - 1, from + seconds + 1),
                verdicts,
                new Span(from, from + seconds),
                page.labels()),
            reviewed));
  }

  private static List<Placed> placed(
      List<ShownEvent> detected, Verdicts verdicts, Span span, List<String> labels) {
    var names = new ChannelNames(labels);
    Map<String, Integer> rows = new HashMap<>();
    // In another montage, an event goes on a row that starts at its first contact.
    ToIntFunction<ShownEvent> rowOf =
        event ->
            rows.computeIfAbsent(
                event.channel(),
                channel ->
                    Stream.of(channel, channel.split("-", -1)[0])
                        .flatMap(name -> names.matching(name).stream())
                        .mapToInt(labels::indexOf)
                        .findFirst()
                        .orElse(-1));
    var tally = new VerdictTally(verdicts);
    List<Placed> placed = new ArrayList<>();
    for (ShownEvent event : detected) {
      Optional<Boolean> verdict =
          event.isAlert() ? Optional.empty() : tally.judge(event.mark(), event.artifact());
      placed.add(
          new Placed(
              event,
              rowOf.applyAsInt(event),
              verdict.map(real -> real ? "accepted" : "rejected").orElse(null)));
    }
    tally.added().stream()
        .map(ShownEvent::added)
        .filter(event -> event.overlaps(span.from, span.to))
        .forEach(event -> placed.add(new Placed(event, rowOf.applyAsInt(event), "added")));
    return placed.stream()
        .filter(each -> each.event.overlaps(span.from, span.to))
        .sorted(Comparator.comparing(each -> !each.event.isSeizure()))
        .limit(MOST_EVENTS)
        .toList();
  }

  private static Response next(Review review, Request request) throws IOException {
    ShownEvent from = event(request);
    String kind = request.text("wanted");
    boolean forward = !request.text("back").equals("true");
    Verdicts judged = request.text("unjudged").equals("true") ? review.verdicts() : Verdicts.NONE;
    EventOrder order = OptionValues.constant(request.text("order"), EventOrder.values());
    Predicate<ShownEvent> wanted =
        event ->
            !event.artifact()
                && (kind.isEmpty()
                    ? order == EventOrder.TIME || !event.isAlert()
                    : kind.equals(event.kind()))
                && !from.isOneWith(event)
                && judged.on(event.mark()).isEmpty()
                && !judged.isInReviewedSpan(event.mark());
    Optional<ShownEvent> next =
        order == EventOrder.TIME
            ? review.recorded.next(from, forward, kind, wanted)
            : order.next(review.recorded.around(from.onset()), from, forward, wanted);
    return Response.json(new Found(next.orElse(null)));
  }

  private static Review.Done verdict(Review review, Request request) throws IOException {
    ShownEvent event = event(request);
    String verdict = request.text("verdict");
    if (verdict.equals(Verdicts.REVIEWED)) {
      return review.markReviewed(event.onset(), event.end());
    }
    EventKind kind = OptionValues.constant(event.kind(), EventKind.values());
    if (kind != EventKind.SEIZURE
        && verdict.equals("add")
        && !review
            .recorded
            .pages()
            .isSearched(review.recorded.segments(), event.onset(), event.channel())) {
      throw new IllegalArgumentException(
          "That channel was not searched. Choose the montage 'as searched'.");
    } else if (Verdicts.isAcrossChannels(kind.label()) && verdict.equals("rekind")) {
      throw new IllegalArgumentException(
          "An event across channels cannot become another kind. Reject it, and add what it is.");
    }
    boolean random = request.text("random").equals("true");
    return switch (verdict) {
      case "accept" -> review.judge(event, true, null, random);
      case "reject" -> review.judge(event, false, null, random);
      case "rekind" ->
          review.judge(
              event,
              false,
              (kind == EventKind.SPIKE ? EventKind.HFO : EventKind.SPIKE).label(),
              random);
      case "add" ->
          review.add(
              Mark.of(
                  event.onset(),
                  event.duration(),
                  kind.label(),
                  kind == EventKind.SEIZURE ? "" : event.channel(),
                  null));
      default -> throw new IllegalArgumentException("There is no such verdict.");
    };
  }

  private static Response progress(Subject subject) throws IOException {
    Verdicts verdicts = subject.review.verdicts();
    String progress =
        "%s accepted, %s rejected, %s s reviewed"
            .formatted(
                verdicts.rows().stream().filter(Verdicts.Row::accepts).count(),
                verdicts.rows().stream().filter(Verdicts.Row::rejects).count(),
                Math.round(verdicts.reviewedSeconds()));
    return Response.json(
        new Progress(
            progress,
            subject.models.words(),
            subject.models.isBusy(),
            subject.models.names(),
            subject.review.version()));
  }
}
