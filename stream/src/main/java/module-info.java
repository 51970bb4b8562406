/** The live pipeline, Lab Streaming Layer and alerts. */
// Sharpwave's other modules are compiled later, and two libraries have no descriptor.
@SuppressWarnings({"module", "requires-automatic"})
module dev.sharpwave.stream {
  requires transitive dev.sharpwave.core;
  requires com.fasterxml.jackson.core;
  requires com.lmax.disruptor;
  requires HdrHistogram;
  requires java.management;
  // Only for a site's own liblsl.
  requires static com.sun.jna;

  opens dev.sharpwave.lsl.internal.liblsl to
      com.sun.jna;

  exports dev.sharpwave.alert;
  exports dev.sharpwave.lsl;
  exports dev.sharpwave.stream;
  exports dev.sharpwave.alert.internal to
      dev.sharpwave.cli;
  exports dev.sharpwave.journal.internal to
      dev.sharpwave.cli;
  exports dev.sharpwave.stream.internal to
      dev.sharpwave.bench,
      dev.sharpwave.cli;
  exports dev.sharpwave.stream.internal.concurrent to
      dev.sharpwave.bench,
      dev.sharpwave.cli;
}
