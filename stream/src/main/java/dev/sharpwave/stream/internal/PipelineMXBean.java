package dev.sharpwave.stream.internal;

/** The attributes that JMX shows: those of {@link dev.sharpwave.stream.Metrics}. */
public interface PipelineMXBean {
  long getAcceptedFrames();

  long getRefusedFrames();

  long getBacklogFrames();

  long getConfirmedEvents();

  long getMissedNotices();

  long getSubscriberFailures();

  long getSubscriberHangs();

  long getSourceLosses();

  Percentiles getSearchLatency();

  Percentiles getDeliveryLatency();

  /** One distribution, read at one moment. JMX shows it as composite data. */
  interface Percentiles {
    long getCount();

    long getP50Nanos();

    long getP99Nanos();

    long getP999Nanos();

    long getMaxNanos();
  }
}
