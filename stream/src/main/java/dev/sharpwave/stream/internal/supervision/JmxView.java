package dev.sharpwave.stream.internal.supervision;

import dev.sharpwave.stream.Latency;
import dev.sharpwave.stream.Metrics;
import dev.sharpwave.stream.internal.Failures;
import java.lang.System.Logger.Level;
import java.lang.management.ManagementFactory;
import java.util.Collections;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javax.management.Attribute;
import javax.management.AttributeList;
import javax.management.AttributeNotFoundException;
import javax.management.DynamicMBean;
import javax.management.InstanceAlreadyExistsException;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanInfo;
import javax.management.ObjectName;
import javax.management.ReflectionException;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.CompositeDataSupport;
import javax.management.openmbean.CompositeType;
import javax.management.openmbean.OpenDataException;
import javax.management.openmbean.OpenType;
import javax.management.openmbean.SimpleType;

/**
 * Shows one pipeline's metrics on the platform's MBean server. It is a dynamic bean because JMX
 * calls the other kinds by reflection, for which their interface would have to be exported.
 */
final class JmxView implements DynamicMBean {
  private static final Map<String, Function<Metrics, Object>> ATTRIBUTES =
      Map.of(
          "AcceptedFrames", Metrics::acceptedFrames,
          "RefusedFrames", Metrics::refusedFrames,
          "BacklogFrames", Metrics::backlogFrames,
          "ConfirmedEvents", Metrics::confirmedEvents,
          "MissedNotices", Metrics::missedNotices,
          "SubscriberFailures", Metrics::subscriberFailures,
          "SubscriberHangs", Metrics::subscriberHangs,
          "SourceLosses", Metrics::sourceLosses,
          "SearchLatency", metrics -> percentiles(metrics.searchLatency()),
          "DeliveryLatency", metrics -> percentiles(metrics.deliveryLatency()));

  private final Supplier<Metrics> metrics;

  private JmxView(Supplier<Metrics> metrics) {
    this.metrics = metrics;
  }

  /** Registers under the first free instance of the name, and returns what undoes that. */
  static Runnable register(String name, Supplier<Metrics> metrics) {
    String value = name.matches("[^,=:\"*?\\n]+") ? name : ObjectName.quote(name);
    String first = "dev.sharpwave:type=Pipeline,name=" + value;
    for (int instance = 1; ; instance++) {
      try {
        var id = new ObjectName(instance == 1 ? first : first + ",instance=" + instance);
        ManagementFactory.getPlatformMBeanServer().registerMBean(new JmxView(metrics), id);
        return () -> unregister(id);
      } catch (InstanceAlreadyExistsException taken) {
        Failures.log(Level.DEBUG, "the JMX name is taken", taken);
      } catch (JMException e) {
        throw new IllegalStateException("JMX refused the pipeline '" + name + "': " + e, e);
      }
    }
  }

  private static void unregister(ObjectName id) {
    try {
      ManagementFactory.getPlatformMBeanServer().unregisterMBean(id);
    } catch (JMException e) {
      Failures.log(Level.DEBUG, "the host has already unregistered " + id, e);
    }
  }

  private static CompositeData percentiles(Latency latency) {
    String[] names = {"count", "p50Nanos", "p99Nanos", "p999Nanos", "maxNanos"};
    var values = DoubleStream.of(50, 99, 99.9, 100).mapToObj(latency::percentileNanos);
    var types = Collections.nCopies(names.length, SimpleType.LONG).toArray(new OpenType<?>[0]);
    try {
      var type = new CompositeType("Percentiles", "A distribution of delays", names, names, types);
      return new CompositeDataSupport(
          type, names, Stream.concat(Stream.of(latency.count()), values).toArray());
    } catch (OpenDataException e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public Object getAttribute(String name) throws AttributeNotFoundException {
    if (!ATTRIBUTES.containsKey(name)) {
      throw new AttributeNotFoundException(name);
    }
    return ATTRIBUTES.get(name).apply(metrics.get());
  }

  @Override
  public AttributeList getAttributes(String[] names) {
    Metrics now = metrics.get();
    var values = new AttributeList();
    for (String name : names) {
      if (ATTRIBUTES.containsKey(name)) {
        values.add(new Attribute(name, ATTRIBUTES.get(name).apply(now)));
      }
    }
    return values;
  }

  @Override
  public MBeanInfo getMBeanInfo() {
    var attributes =
        ATTRIBUTES.keySet().stream().sorted().map(JmxView::info).toArray(MBeanAttributeInfo[]::new);
    return new MBeanInfo(getClass().getName(), "A pipeline", attributes, null, null, null);
  }

  private static MBeanAttributeInfo info(String name) {
    Class<?> type = name.endsWith("Latency") ? CompositeData.class : long.class;
    return new MBeanAttributeInfo(name, type.getName(), name, true, false, false);
  }

  @Override
  public void setAttribute(Attribute attribute) throws AttributeNotFoundException {
    throw new AttributeNotFoundException(attribute.getName() + " cannot be set");
  }

  @Override
  public AttributeList setAttributes(AttributeList attributes) {
    return new AttributeList();
  }

  @Override
  public Object invoke(String operation, Object[] values, String[] types)
      throws ReflectionException {
    throw new ReflectionException(new NoSuchMethodException(operation));
  }
}
