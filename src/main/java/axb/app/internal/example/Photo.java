package axb.app.internal.example;

import axb.algorithms.InputException;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.ejml.data.DMatrixRMaj;

/**
 * A picture as a matrix of levels from 0 to 255.
 *
 * @param levels one grey picture, or the red, the green and the blue one side by side
 */
record Photo(DMatrixRMaj levels, int channels) {
  /** Keeps the example quick, and three pictures of pure noise within the report's size. */
  static final int LONGEST_SIDE = 320;

  private static final int LONGEST_DECODED = 8 * LONGEST_SIDE;

  int width() {
    return levels.numCols / channels;
  }

  int height() {
    return levels.numRows;
  }

  /** Reads a picture, lays it on white, shrinks it if it is large, and turns it upright. */
  static Photo read(Path file) {
    if (!Files.exists(file) || Files.isDirectory(file)) {
      throw new InputException(file + ": no such file");
    }
    try (InputStream bytes = Files.newInputStream(file);
        ImageInputStream in = new MemoryCacheImageInputStream(bytes)) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (readers.hasNext()) {
        Orientation orientation = Orientation.read(in);
        return of(decode(readers.next(), in)).turned(orientation);
      }
    } catch (IOException | RuntimeException e) {
      throw new InputException(file + ": the picture cannot be read: " + e.getMessage(), e);
    }
    throw new InputException(file + ": not a PNG, JPEG, GIF or BMP picture");
  }

  /** Skips pixels of a huge picture while decoding, so that it never fills the heap. */
  private static BufferedImage decode(ImageReader reader, ImageInputStream in) throws IOException {
    try {
      reader.setInput(in, true, true);
      int step = (Math.max(reader.getWidth(0), reader.getHeight(0)) - 1) / LONGEST_DECODED + 1;
      ImageReadParam every = reader.getDefaultReadParam();
      every.setSourceSubsampling(step, step, 0, 0);
      return reader.read(0, every);
    } finally {
      reader.dispose();
    }
  }

  /** Each pixel is the mean of those that it covers. */
  private static Photo of(BufferedImage image) {
    int longest = Math.max(image.getWidth(), image.getHeight());
    int side = Math.min(longest, LONGEST_SIDE);
    int height = Math.max(1, image.getHeight() * side / longest);
    int width = Math.max(1, image.getWidth() * side / longest);
    DMatrixRMaj sums = new DMatrixRMaj(height, 3 * width);
    DMatrixRMaj counts = new DMatrixRMaj(height, width);
    boolean grey = true;
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        int i = y * height / image.getHeight();
        int j = x * width / image.getWidth();
        int argb = pixel(image, x, y);
        double opacity = (argb >>> 24) / 255.0;
        for (int c = 0; c < 3; c++) {
          sums.add(i, c * width + j, 255 - opacity * (255 - ((argb >> (16 - 8 * c)) & 0xff)));
        }
        counts.add(i, j, 1);
        grey &= (argb & 0xffffff) == (argb & 0xff) * 0x010101;
      }
    }
    DMatrixRMaj levels = new DMatrixRMaj(height, grey ? width : 3 * width);
    for (int i = 0; i < height; i++) {
      for (int j = 0; j < levels.numCols; j++) {
        levels.set(i, j, Math.rint(sums.get(i, j) / counts.get(i, j % width)));
      }
    }
    return new Photo(levels, grey ? 1 : 3);
  }

  private Photo turned(Orientation way) {
    int height = way.transposed() ? width() : height();
    int width = way.transposed() ? height() : width();
    DMatrixRMaj shown = new DMatrixRMaj(height, channels * width);
    for (int i = 0; i < height; i++) {
      for (int j = 0; j < width; j++) {
        int down = way.flipped() ? height - 1 - i : i;
        int across = way.mirrored() ? width - 1 - j : j;
        int row = way.transposed() ? across : down;
        int column = way.transposed() ? down : across;
        for (int c = 0; c < channels; c++) {
          shown.set(i, c * width + j, levels.get(row, c * width() + column));
        }
      }
    }
    return new Photo(shown, channels);
  }

  /** Java takes a grey file's levels for linear ones, and {@code getRGB} would lighten them. */
  private static int pixel(BufferedImage image, int x, int y) {
    int argb = image.getRGB(x, y);
    if (image.getColorModel().getColorSpace().getType() != ColorSpace.TYPE_GRAY) {
      return argb;
    }
    Raster raster = image.getRaster();
    double white = Math.pow(2, image.getColorModel().getComponentSize(0)) - 1;
    int level = (int) Math.round(255 * raster.getSample(x, y, 0) / white);
    return (argb & 0xff000000) | (level * 0x010101);
  }

  BufferedImage image() {
    BufferedImage image = new BufferedImage(width(), height(), BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < height(); i++) {
      for (int j = 0; j < width(); j++) {
        int rgb = 0;
        for (int c = 0; c < 3; c++) {
          double level = levels.get(i, (c % channels) * width() + j);
          rgb = (rgb << 8) | (int) Math.max(0, Math.min(255, Math.rint(level)));
        }
        image.setRGB(j, i, rgb);
      }
    }
    return image;
  }
}
