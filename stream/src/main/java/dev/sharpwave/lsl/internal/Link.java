package dev.sharpwave.lsl.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.LslException.Reason;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;

/** A TCP connection to an outlet, whose reads have deadlines and whose failures name the stream. */
final class Link implements Incoming, Closeable {

  private final StreamHeader header;
  private final SocketChannel channel;
  private final Selector selector;
  private volatile boolean closed;

  private Link(StreamHeader header, SocketChannel channel, Selector selector) {
    this.header = header;
    this.channel = channel;
    this.selector = selector;
  }

  /** Connects and sends the request. */
  static Link open(StreamHeader header, String request, Deadline deadline)
      throws LslException, InterruptedException {
    SocketChannel channel = null;
    Selector selector = null;
    try {
      channel = SocketChannel.open();
      selector = Selector.open();
      channel
          .socket()
          .connect(
              new InetSocketAddress(header.address(), header.dataPort()),
              Deadline.waitMillis(deadline.remainingNanos()));
      channel.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
      channel.write(ByteBuffer.wrap(request.getBytes(UTF_8)));
      channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
      return new Link(header, channel, selector);
    } catch (IOException e) {
      Resources.close(channel);
      Resources.close(selector);
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      throw header.failure(
          Reason.LOST,
          "cannot be reached on TCP port " + header.dataPort() + ": " + PeerText.cause(e),
          e);
    }
  }

  @Override
  public int read(ByteBuffer into, long timeoutNanos) throws LslException {
    try {
      int count = channel.read(into);
      if (count == 0 && timeoutNanos > 0) {
        selector.select(key -> {}, Deadline.waitMillis(timeoutNanos));
        count = channel.read(into);
      }
      return count;
    } catch (IOException | ClosedSelectorException e) {
      throw closed
          ? header.failure(Reason.CLOSED, "was closed on this side", e)
          : header.failure(Reason.LOST, "was lost: " + PeerText.cause(e), e);
    }
  }

  @Override
  public int readBefore(ByteBuffer into, Deadline deadline)
      throws LslException, InterruptedException {
    int count = read(into, deadline.remainingNanos());
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    if (count == 0 && deadline.passed()) {
      throw header.failure(Reason.LOST, "did not answer in time", null);
    }
    return count;
  }

  @Override
  public void close() {
    closed = true;
    Resources.close(selector);
    Resources.close(channel);
  }
}
