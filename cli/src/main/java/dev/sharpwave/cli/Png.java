package dev.sharpwave.cli;

import java.awt.AWTError;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import javax.imageio.ImageIO;

/** Writes a drawing to a file, with no screen. */
final class Png {
  private Png() {}

  static void write(Supplier<BufferedImage> drawing, Path file) throws IOException {
    // Otherwise a stale DISPLAY makes Java look for a screen, and fail.
    System.setProperty("java.awt.headless", "true");
    var png = new ByteArrayOutputStream();
    try {
      ImageIO.write(drawing.get(), "png", png);
    } catch (LinkageError | InternalError | AWTError e) {
      throw new IOException(
          file + " cannot be drawn: this Java lacks graphics or fonts (fontconfig, freetype)", e);
    }
    OutputFile.write(file, png.toByteArray());
  }
}
