package dev.sharpwave.stream;

import static dev.sharpwave.stream.EchoEngine.SIGNAL;
import static dev.sharpwave.stream.EchoEngine.frames;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.signal.SignalSpec;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;
import org.junit.jupiter.api.Test;

class JmxTest {
  private static final String PREFIX = "dev.sharpwave:type=Pipeline,name=";

  private final MBeanServer server = ManagementFactory.getPlatformMBeanServer();

  private Set<ObjectName> registered() throws Exception {
    return server.queryNames(new ObjectName("dev.sharpwave:*"), null);
  }

  @Test
  void twoPipelinesOfOneNameEachShowTheirOwnMetricsUntilClosed() throws Exception {
    var one = new ObjectName(PREFIX + "bed 4");
    var two = new ObjectName(PREFIX + "bed 4,instance=2");
    try (var first = new EchoEngine().startIn(Pipeline.builder(SIGNAL).jmx("bed 4"));
        var second = new EchoEngine().startIn(Pipeline.builder(SIGNAL).jmx("bed 4"));
        var unnamed = new EchoEngine().startIn(Pipeline.builder(SIGNAL))) {
      first.offer(frames(0, 3), 3);
      second.offer(frames(0, 5000), 5000);
      unnamed.offer(frames(0, 1), 1);
      Gate.awaitThat("it is searched", () -> first.metrics().backlogFrames() == 0);

      assertThat(registered()).containsExactlyInAnyOrder(one, two);
      assertThat(server.getAttribute(one, "AcceptedFrames")).isEqualTo(3L);
      assertThat(server.getAttribute(one, "BacklogFrames")).isEqualTo(0L);
      assertThat(server.getAttribute(two, "RefusedFrames")).isEqualTo(5000L);
      String[] names =
          Stream.of(server.getMBeanInfo(one).getAttributes())
              .map(MBeanAttributeInfo::getName)
              .toArray(String[]::new);
      assertThat(server.getAttributes(one, names)).hasSize(10);
      var latency = (CompositeData) server.getAttribute(one, "SearchLatency");
      assertThat(latency.get("count")).isEqualTo(1L);
      assertThat(latency.get("p99Nanos"))
          .isEqualTo(first.metrics().searchLatency().percentileNanos(99));
    }
    assertThat(registered()).isEmpty();
  }

  @Test
  void aPipelineThatClosesItselfOrNeverStartsLeavesNothing() throws Exception {
    var brief = new ScriptedAmplifier();
    brief.plugIn(SIGNAL).end();
    var builder = Pipeline.builder(brief).jmx("a:b,c=\"*\"");
    assertThat(
            new EchoEngine()
                .startIn(builder)
                .awaitClosed(Duration.ofSeconds(Gate.DEADLINE_SECONDS)))
        .isTrue();

    var slow = Pipeline.builder(SignalSpec.of(200, List.of("A"))).detect(EventKind.HFO).jmx("slow");
    assertThatIllegalArgumentException().isThrownBy(slow::start);
    assertThat(registered()).isEmpty();
  }
}
