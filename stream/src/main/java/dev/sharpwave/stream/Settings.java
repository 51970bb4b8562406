package dev.sharpwave.stream;

import dev.sharpwave.stream.internal.SearchProbe;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/** A builder's choices, checked and frozen. */
record Settings(
    int bufferFrames,
    int queueNotices,
    int detectionThreads,
    WaitMode waitMode,
    @Nullable ThreadFactory threadFactory,
    long sourceTimeoutNanos,
    long subscriberTimeoutNanos,
    long closeTimeoutNanos,
    @Nullable String jmxName,
    @Nullable SearchProbe probe) {}
