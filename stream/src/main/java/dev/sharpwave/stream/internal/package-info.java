/**
 * A pipeline's machinery, which is not part of the API. A sample takes this way through it:
 *
 * <pre>
 * source       SourceReader, or else the host's call of Pipeline.offer
 * intake       Intake, with its TimestampChecker
 * detection    DetectionLoop, the Detector, DetectorListener
 * delivery     Dispatcher, Storage, each Subscriber
 * subscribers  the host's listeners, and EventFlow, MarkerPublisher and SegmentClassification
 * </pre>
 *
 * {@code supervision.PipelineParts} wires these together. This package holds what they all share.
 */
@NullMarked
package dev.sharpwave.stream.internal;

import org.jspecify.annotations.NullMarked;
