package dev.sharpwave.stream;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadFactory;

/** A host's thread factory that remembers what it made. */
class KeptThreads implements ThreadFactory {
  final List<Thread> made = new CopyOnWriteArrayList<>();

  @Override
  public Thread newThread(Runnable body) {
    Thread thread = new Thread(body);
    thread.setDaemon(true);
    made.add(thread);
    return thread;
  }

  boolean allEnded() {
    return made.stream().noneMatch(Thread::isAlive);
  }
}
