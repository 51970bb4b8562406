package dev.sharpwave.lsl.internal.inlet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.LslException.Reason;
import dev.sharpwave.lsl.internal.net.Deadline;
import dev.sharpwave.lsl.internal.net.Resources;
import dev.sharpwave.lsl.internal.protocol.ChannelMetadata;
import dev.sharpwave.lsl.internal.protocol.PeerText;
import dev.sharpwave.lsl.internal.protocol.StreamHeader;
import dev.sharpwave.text.internal.Text;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;

/**
 * A TCP connection to an outlet, whose reads have deadlines and whose failures name the stream.
 *
 * <p>Reading allocates nothing, except that in a process with over 127 open files the JDK's
 * selector takes 16 bytes for each wait.
 */
public final class TcpConnection implements ByteSource, Closeable {
  private static final int MAX_XML_BYTES = 8 << 20;

  private final StreamHeader header;
  private final SocketChannel channel;
  private final Selector selector;
  private volatile boolean closed;

  /** Asks the source for its full description, and reads the channels from that. */
  public static ChannelMetadata fetchChannels(StreamHeader header, Deadline deadline)
      throws LslException, InterruptedException {
    ByteArrayOutputStream xml = new ByteArrayOutputStream();
    try (TcpConnection connection = new TcpConnection(header, "LSL:fullinfo\r\n", deadline)) {
      ByteBuffer chunk = ByteBuffer.allocate(1 << 16);
      while (connection.readBefore(chunk.clear(), deadline) >= 0) {
        xml.write(chunk.array(), 0, chunk.position());
        if (xml.size() > MAX_XML_BYTES) {
          throw new LslException(Reason.PROTOCOL, header.message("has a description of over 8 MB"));
        }
      }
    }
    if (xml.size() == 0) {
      throw new LslException(Reason.LOST, header.message("closed before describing itself"));
    }
    String text = Text.decode(xml.toByteArray(), 0, xml.size());
    return ChannelMetadata.parse(text, header.channelCount());
  }

  /** Connects and sends the request. */
  TcpConnection(StreamHeader header, String request, Deadline deadline)
      throws LslException, InterruptedException {
    this.header = header;
    try {
      channel = SocketChannel.open();
      selector = Selector.open();
      var address = new InetSocketAddress(header.address(), header.dataPort());
      channel.socket().connect(address, Deadline.waitMillis(deadline.remainingNanos()));
      channel.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
      channel.write(ByteBuffer.wrap(request.getBytes(UTF_8)));
      channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);

    } catch (IOException e) {
      close();
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      String problem = "cannot be reached on TCP port " + header.dataPort();
      throw new LslException(Reason.LOST, header.message(problem + ": " + PeerText.cause(e)), e);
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
          ? new LslException(Reason.CLOSED, header.message("was closed on this side"), e)
          : new LslException(Reason.LOST, header.message("was lost: " + PeerText.cause(e)), e);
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
      throw new LslException(Reason.LOST, header.message("did not answer in time"));
    }
    return count;
  }

  @Override
  public void close() {
    closed = true;
    Resources.close(selector, channel);
  }
}
