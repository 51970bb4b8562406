package dev.sharpwave.flink;

import java.io.Serializable;

/**
 * One recording to search.
 *
 * @param bytes a guess at how long it will take
 * @param tableMillis a table that was written later than this was written by this job
 */
record RecordingTask(
    String recording, String table, boolean mayBeOtherText, long bytes, long tableMillis)
    implements Serializable {}
