/** Signals, the detector, models and file formats. It starts no threads, and has no native code. */
// Sharpwave's other modules are compiled later, and three libraries have no descriptor.
@SuppressWarnings({"module", "requires-automatic"})
module dev.sharpwave.core {
  requires transitive org.jspecify;
  requires commons.math3;
  requires iirj;
  requires java.xml;
  requires JTransforms;
  requires static us.hebi.matlab.mat.mfl.core;

  exports dev.sharpwave.batch;
  exports dev.sharpwave.classify;
  exports dev.sharpwave.detect;
  exports dev.sharpwave.io;
  exports dev.sharpwave.mark;
  exports dev.sharpwave.model;
  exports dev.sharpwave.signal;
  exports dev.sharpwave.simulate;
  exports dev.sharpwave.batch.internal to
      dev.sharpwave.cli,
      dev.sharpwave.flink,
      dev.sharpwave.train;
  exports dev.sharpwave.classify.internal to
      dev.sharpwave.deep,
      dev.sharpwave.stream,
      dev.sharpwave.train;
  exports dev.sharpwave.classify.internal.features to
      dev.sharpwave.deep,
      dev.sharpwave.train;
  exports dev.sharpwave.detect.internal to
      dev.sharpwave.cli,
      dev.sharpwave.train;
  exports dev.sharpwave.detect.internal.bank to
      dev.sharpwave.bench;
  exports dev.sharpwave.detect.internal.control to
      dev.sharpwave.cli,
      dev.sharpwave.stream;
  exports dev.sharpwave.detect.internal.engine to
      dev.sharpwave.stream,
      dev.sharpwave.train;
  exports dev.sharpwave.detect.internal.frontend to
      dev.sharpwave.cli,
      dev.sharpwave.stream;
  exports dev.sharpwave.detect.internal.notice to
      dev.sharpwave.cli,
      dev.sharpwave.stream,
      dev.sharpwave.train;
  exports dev.sharpwave.detect.internal.scoring to
      dev.sharpwave.train;
  exports dev.sharpwave.detect.internal.seizure to
      dev.sharpwave.train;
  exports dev.sharpwave.detect.internal.seizure.rhythm to
      dev.sharpwave.train;
  exports dev.sharpwave.detect.internal.seizure.vote to
      dev.sharpwave.stream,
      dev.sharpwave.train;
  exports dev.sharpwave.detect.internal.spike.scalp to
      dev.sharpwave.train;
  exports dev.sharpwave.detect.internal.window to
      dev.sharpwave.cli,
      dev.sharpwave.stream;
  exports dev.sharpwave.dsp.internal to
      dev.sharpwave.bench,
      dev.sharpwave.cli,
      dev.sharpwave.train;
  exports dev.sharpwave.feature.internal to
      dev.sharpwave.bench,
      dev.sharpwave.cli,
      dev.sharpwave.train;
  exports dev.sharpwave.file.internal to
      dev.sharpwave.cli,
      dev.sharpwave.flink,
      dev.sharpwave.stream,
      dev.sharpwave.train;
  exports dev.sharpwave.io.internal to
      dev.sharpwave.cli,
      dev.sharpwave.flink,
      dev.sharpwave.stream,
      dev.sharpwave.train;
  exports dev.sharpwave.io.internal.edf to
      dev.sharpwave.cli,
      dev.sharpwave.stream;
  exports dev.sharpwave.io.internal.events to
      dev.sharpwave.cli,
      dev.sharpwave.flink,
      dev.sharpwave.stream;
  exports dev.sharpwave.io.internal.input to
      dev.sharpwave.cli,
      dev.sharpwave.flink,
      dev.sharpwave.stream,
      dev.sharpwave.train;
  exports dev.sharpwave.io.internal.marks to
      dev.sharpwave.cli,
      dev.sharpwave.stream,
      dev.sharpwave.train;
  exports dev.sharpwave.mark.internal to
      dev.sharpwave.train;
  exports dev.sharpwave.model.internal to
      dev.sharpwave.bench,
      dev.sharpwave.deep,
      dev.sharpwave.train;
  exports dev.sharpwave.signal.internal to
      dev.sharpwave.bench,
      dev.sharpwave.cli,
      dev.sharpwave.stream,
      dev.sharpwave.train;
  exports dev.sharpwave.simulate.internal to
      dev.sharpwave.train;
  exports dev.sharpwave.text.internal to
      dev.sharpwave.cli,
      dev.sharpwave.deep,
      dev.sharpwave.flink,
      dev.sharpwave.stream,
      dev.sharpwave.train;
}
