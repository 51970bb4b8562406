package dev.sharpwave.lsl.internal;

import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.internal.discovery.Discovery;
import dev.sharpwave.lsl.internal.inlet.Feed;
import dev.sharpwave.lsl.internal.net.Deadline;
import dev.sharpwave.lsl.internal.outlet.Sink;
import dev.sharpwave.lsl.internal.protocol.StreamHeader;
import dev.sharpwave.text.internal.XmlNode;
import java.util.List;
import java.util.function.Predicate;

/** What the built-in protocol and liblsl each provide. Arguments are already validated. */
public interface Transport {
  /** The local LSL clock. */
  double clockSeconds();

  /** Looks for streams until the deadline, or until shortly after a wanted one has answered. */
  Discovery.Result search(Deadline deadline, Predicate<StreamHeader> wanted)
      throws LslException, InterruptedException;

  /** Subscribes to a stream's samples. */
  Feed connect(StreamHeader header, Deadline deadline) throws LslException, InterruptedException;

  /** Publishes a stream. The description is the content of its {@code desc}. */
  Sink serve(StreamHeader header, List<XmlNode> description) throws LslException;
}
