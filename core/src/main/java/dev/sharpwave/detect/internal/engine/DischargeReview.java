package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.internal.notice.ArtifactReason;
import dev.sharpwave.detect.internal.notice.Peak;
import java.util.Optional;

/** Looks at all channels, to tell a discharge from an artifact. It runs while no tile does. */
public interface DischargeReview {
  /**
   * Why the discharge whose most prominent peak is on this channel is likely an artifact. It is
   * {@code inRun} if a search has just seen true discharges.
   */
  Optional<ArtifactReason> judge(int channel, Peak peak, double seconds, boolean inRun);
}
