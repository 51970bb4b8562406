package dev.sharpwave.stream;

/** Whether a pipeline took a chunk, or why not. Later releases may add reasons. */
public enum OfferResult {
  /** The frames were copied and will be searched. */
  ACCEPTED,
  /** Detection is too far behind. The frames became a gap: do not offer them again. */
  FULL,
  /** The chunk is larger than the whole buffer. The frames became a gap. */
  TOO_LARGE,
  /** The pipeline is closing or closed. */
  CLOSED,
  /** Detection failed, which closed the pipeline. */
  FAILED
}
