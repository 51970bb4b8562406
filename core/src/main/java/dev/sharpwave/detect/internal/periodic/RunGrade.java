package dev.sharpwave.detect.internal.periodic;

/** How surely a run is one of periodic discharges, and no rhythm or artifact. */
enum RunGrade {
  NONE(-0.25f),

  /** Too doubtful to begin an event, but enough to keep one going. */
  FAINT(0),

  /** Broad discharges on a busy background, which must go on for a while. */
  BLUNT(0.22f),

  /** Like discharges with quiet between them. */
  CLEAR(1);

  /** What a second of it adds to the evidence. */
  final float evidence;

  RunGrade(float evidence) {
    this.evidence = evidence;
  }

  static RunGrade of(RunFinder run, RunField field) {
    // Blinks are on both sides, and fade before the middle of the head.
    boolean ofEyes =
        field.eyeShare > 0.55f || (field.rearShare < 0.2f && Math.abs(field.side) < 0.7f);
    boolean ofHeart = field.narrowness > 0.6f;
    boolean ofOneElectrode = field.fieldShare < 0.36f;
    if (ofEyes || ofHeart || ofOneElectrode || run.regularShare < 0.5f || run.explained < 0.55f) {
      return NONE;
    }
    float duty = field.duty(run);
    if (duty < 0.13f && run.likeness > 0.75f && run.unrest() < 0.2f) {
      return CLEAR;
    }
    boolean broad = field.narrowness < 0.36f && run.hz() < 1.4f;
    if (duty < 0.13f
        && broad
        && run.likeness > 0.7f
        && run.regularShare >= 0.6f
        && run.contrast > 4) {
      return BLUNT;
    }
    return duty < 0.2f && run.likeness > 0.65f ? FAINT : NONE;
  }
}
