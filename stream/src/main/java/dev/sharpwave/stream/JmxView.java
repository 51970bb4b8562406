package dev.sharpwave.stream;

import dev.sharpwave.stream.internal.PipelineMXBean;
import java.lang.System.Logger.Level;
import java.lang.management.ManagementFactory;
import java.util.function.Supplier;
import javax.management.InstanceAlreadyExistsException;
import javax.management.JMException;
import javax.management.ObjectName;

/** Shows one pipeline's metrics on the platform's MBean server. */
final class JmxView implements PipelineMXBean {
  private static final System.Logger LOG = System.getLogger(Pipeline.class.getName());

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
        LOG.log(Level.DEBUG, "the JMX name is taken", taken);
      } catch (JMException e) {
        throw new IllegalStateException("JMX refused the pipeline '" + name + "': " + e, e);
      }
    }
  }

  private static void unregister(ObjectName id) {
    try {
      ManagementFactory.getPlatformMBeanServer().unregisterMBean(id);
    } catch (JMException e) {
      LOG.log(Level.DEBUG, "the host has already unregistered " + id, e);
    }
  }

  @Override
  public long getAcceptedFrames() {
    return metrics.get().acceptedFrames();
  }

  @Override
  public long getRefusedFrames() {
    return metrics.get().refusedFrames();
  }

  @Override
  public long getBacklogFrames() {
    return metrics.get().backlogFrames();
  }

  @Override
  public long getConfirmedEvents() {
    return metrics.get().confirmedEvents();
  }

  @Override
  public long getMissedNotices() {
    return metrics.get().missedNotices();
  }

  @Override
  public long getSubscriberFailures() {
    return metrics.get().subscriberFailures();
  }

  @Override
  public long getSubscriberHangs() {
    return metrics.get().subscriberHangs();
  }

  @Override
  public long getSourceLosses() {
    return metrics.get().sourceLosses();
  }

  @Override
  public Percentiles getSearchLatency() {
    return new Summary(metrics.get().searchLatency());
  }

  @Override
  public Percentiles getDeliveryLatency() {
    return new Summary(metrics.get().deliveryLatency());
  }

  private record Summary(Latency latency) implements Percentiles {
    @Override
    public long getCount() {
      return latency.count();
    }

    @Override
    public long getP50Nanos() {
      return latency.percentileNanos(50);
    }

    @Override
    public long getP99Nanos() {
      return latency.percentileNanos(99);
    }

    @Override
    public long getP999Nanos() {
      return latency.percentileNanos(99.9);
    }

    @Override
    public long getMaxNanos() {
      return latency.percentileNanos(100);
    }
  }
}
