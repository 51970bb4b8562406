package dev.sharpwave.cli.internal.figure;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A picture of at most 256 colours. It needs neither a screen nor fonts. */
public final class Bitmap {
  private final BufferedImage image;

  /** Every pixel starts as the first of the {@code palette}'s RGB colours. */
  public Bitmap(int width, int height, int[] palette) {
    var colours =
        new IndexColorModel(8, palette.length, palette, 0, false, -1, DataBuffer.TYPE_BYTE);
    image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, colours);
  }

  /** So many colours, evenly along the lines between the RGB {@code stops}. */
  public static int[] ramp(int count, int... stops) {
    int[] colours = new int[count];
    for (int i = 0; i < count; i++) {
      double position = i * (stops.length - 1.0) / (count - 1);
      int stop = Math.min((int) position, stops.length - 2);
      for (int shift = 0; shift <= 16; shift += 8) {
        int from = (stops[stop] >> shift) & 0xff;
        int to = (stops[stop + 1] >> shift) & 0xff;
        colours[i] |= (int) Math.round(from + (position - stop) * (to - from)) << shift;
      }
    }
    return colours;
  }

  public void set(int x, int y, int paletteIndex) {
    image.getRaster().setSample(x, y, 0, paletteIndex);
  }

  public String toDataUri() {
    var png = new ByteArrayOutputStream();
    // Given a plain stream, ImageIO would go through a temporary file.
    try (var stream = new MemoryCacheImageOutputStream(png)) {
      ImageIO.write(image, "png", stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(png.toByteArray());
  }
}
