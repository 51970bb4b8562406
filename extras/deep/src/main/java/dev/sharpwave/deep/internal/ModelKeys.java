package dev.sharpwave.deep.internal;

/** The settings by which a model says what it needs. */
public final class ModelKeys {
  public static final String ARCHITECTURE = "network.architecture";
  public static final String BACKBONE_SHA256 = "backbone.sha256";

  private ModelKeys() {}
}
