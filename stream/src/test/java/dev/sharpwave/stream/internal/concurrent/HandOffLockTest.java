package dev.sharpwave.stream.internal.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HandOffLockTest {
  @Test
  void tasksGivenWhileItIsHeldReturnAtOnceAndAreRunInOrderByTheHolder() {
    var lock = new HandOffLock();
    List<Integer> ran = new ArrayList<>();
    Runnable other = () -> IntStream.range(0, 3).forEach(i -> lock.execute(() -> ran.add(i)));

    lock.execute(
        () -> {
          CompletableFuture.runAsync(other).join();
          assertThat(ran).isEmpty();
          assertThat(lock.isIdle()).isFalse();
        });

    assertThat(ran).containsExactly(0, 1, 2);
    assertThat(lock.isIdle()).isTrue();
  }
}
