package dev.sharpwave.detect;

import dev.sharpwave.detect.internal.notice.Notice;
import java.util.ArrayList;
import java.util.List;

/** Everything that a detector said, in order. */
final class Heard implements Listener {
  final List<Object> all = new ArrayList<>();
  final List<Event> notices = new ArrayList<>();
  final List<Event> confirmed = new ArrayList<>();
  final List<Status> statuses = new ArrayList<>();

  @Override
  public void onEvent(Event event) {
    confirmed.add(event);
    onProvisional(event);
  }

  @Override
  public void onProvisional(Event event) {
    notices.add(event);
    all.add(event);
  }

  @Override
  public void onWithdrawn(Event event) {
    onProvisional(event);
  }

  @Override
  public void onStatus(Status status) {
    statuses.add(status);
    all.add(status);
  }

  /** One channel's events, without their discharges, which depend on the other channels. */
  List<Event> on(int channel) {
    return confirmed.stream()
        .filter(event -> event.channelIndex() == channel)
        .map(Notice.class::cast)
        .<Event>map(
            event -> event.with(event.finding().inDischarge(0, false, event.finding().artifact())))
        .toList();
  }

  List<Status.Kind> statusKinds() {
    return statuses.stream().map(Status::kind).toList();
  }
}
