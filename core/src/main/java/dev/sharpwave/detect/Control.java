package dev.sharpwave.detect;

import dev.sharpwave.model.Model;
import dev.sharpwave.signal.Montage;
import java.time.Duration;
import java.util.List;

/**
 * Steers a search while it runs. Any thread may call any method, a listener's included. None waits
 * for the search; each allocates a little.
 *
 * <p>A change takes effect at the frame that it returns, which is the next one to be handed in. If
 * another thread has had that frame searched meanwhile, it takes effect at the next chunk. Either
 * way a {@link Status} states the frame, and a pipeline writes it to the journal. Changes outlast a
 * reconnection to the source.
 *
 * <p>A channel is named as it was recorded or as the montage has it, and names match as loosely as
 * on the command line. A name that matches nothing, like any other change that cannot be made,
 * throws an {@link IllegalArgumentException} and changes nothing. Until a pipeline has connected to
 * its source, all but pausing and resuming throw an {@link IllegalStateException}.
 *
 * <p>Only Sharpwave implements this interface, which may gain methods.
 */
public interface Control {
  /** The frames that have been handed in so far, gaps included: the number of the next one. */
  long frame();

  /**
   * Ignores a span on some channels, or with none named on all, as for a stimulus. It teaches no
   * baseline and gives no event, and the search goes on 40 ms after it. A pair's name stands for
   * both of its contacts.
   *
   * @param fromFrame now or ahead. In a part that has already been searched, only events that are
   *     not yet confirmed are dropped
   */
  void blank(long fromFrame, Duration length, String... channels);

  /**
   * Leaves a channel out of the search, and out of an average montage, with every pair that rests
   * on it.
   */
  long markBad(String channel);

  /** Undoes {@link #markBad}. The channel is searched again within about 2 s. */
  long markGood(String channel);

  /**
   * Stops searching until {@link #resume}. Open events are closed. Frames may go on coming or not,
   * and a pipeline raises no {@code signal_lost} meanwhile.
   */
  long pause();

  /**
   * As {@link #pause()}, but resumes by itself after this much signal time. A pipeline also resumes
   * once it has passed on the wall clock.
   */
  long pause(Duration limit);

  /** Ends a pause, if there is one. After a pause of over 2 s, baselines are learned anew. */
  long resume();

  /** Keeps every baseline. */
  long changeSensitivity(double sensitivity);

  /**
   * Keeps every baseline, unless the model needs other features, as one for another preset does.
   */
  long changeModel(Model model);

  /**
   * Closes the open spikes and HFOs, and starts on the new channels with a warm-up of 2 s. Seizures
   * keep the background of each pair of electrodes that is still there, and one that is under way
   * stays one event. If no background is kept, or the new channels never show it, its end is not
   * seen.
   */
  long changeMontage(Montage montage);

  /** As {@link #changeMontage(Montage)}, to pairs as {@link Detector.Builder#pairs} takes them. */
  long changeMontage(List<String> pairs);

  /** What is being searched at this moment, and what is not. */
  SearchState state();
}
