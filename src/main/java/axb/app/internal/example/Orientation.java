package axb.app.internal.example;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import javax.imageio.stream.ImageInputStream;

/**
 * How a picture's stored pixels are to be shown. A camera stores them as its sensor lies, and names
 * one of eight orientations in the file's EXIF data, which Java's readers ignore.
 *
 * @param transposed whether the stored rows are shown as columns
 * @param mirrored whether left and right then change places
 * @param flipped whether top and bottom then change places
 */
record Orientation(boolean transposed, boolean mirrored, boolean flipped) {
  private static final Orientation AS_STORED = new Orientation(false, false, false);

  private static final int JPEG = 0xffd8;
  private static final int START_OF_SCAN = 0xda;
  private static final int APP1 = 0xe1;
  private static final int PNG = 0x8950;
  private static final int ORIENTATION_TAG = 0x0112;
  private static final int SHORT = 3;
  private static final int LONG = 4;

  /** These spell "Exif", "eXIf", "IDAT", "II" and "MM". */
  private static final int EXIF_SEGMENT = 0x45786966;

  private static final int EXIF_CHUNK = 0x65584966;
  private static final int PIXEL_CHUNK = 0x49444154;
  private static final int LITTLE_ENDIAN = 0x4949;
  private static final int BIG_ENDIAN = 0x4d4d;

  /**
   * Reads the orientation of a JPEG, PNG or TIFF file, and rewinds it. If the EXIF data are missing
   * or damaged, the picture is shown as it is stored, which is what browsers do.
   */
  static Orientation read(ImageInputStream in) throws IOException {
    try {
      return switch (in.readUnsignedShort()) {
        case JPEG -> inJpeg(in);
        case PNG -> inPng(in);
        default -> inTiff(in, 0, Long.MAX_VALUE);
      };
    } catch (EOFException cutShort) {
      return AS_STORED;
    } finally {
      in.setByteOrder(ByteOrder.BIG_ENDIAN);
      in.seek(0);
    }
  }

  /** A segment has one or more bytes 0xff, a marker, and a length that counts its own two bytes. */
  private static Orientation inJpeg(ImageInputStream in) throws IOException {
    while (in.readUnsignedByte() == 0xff) {
      int marker = in.readUnsignedByte();
      while (marker == 0xff) {
        marker = in.readUnsignedByte();
      }
      if (marker == START_OF_SCAN) {
        break;
      }
      long start = in.getStreamPosition();
      long end = start + Math.max(2, in.readUnsignedShort());
      if (marker == APP1 && in.readInt() == EXIF_SEGMENT) {
        return inTiff(in, start + 8, end);
      }
      in.seek(end);
    }
    return AS_STORED;
  }

  /** A chunk has a length, a type, its data and a checksum. The first follows eight fixed bytes. */
  private static Orientation inPng(ImageInputStream in) throws IOException {
    for (long start = 8; ; ) {
      in.seek(start);
      long end = start + 8 + in.readUnsignedInt();
      int type = in.readInt();
      if (type == EXIF_CHUNK) {
        return inTiff(in, start + 8, end);
      }
      if (type == PIXEL_CHUNK) {
        return AS_STORED;
      }
      start = end + 4;
    }
  }

  /** EXIF data are laid out as a TIFF file, whose first directory has entries of twelve bytes. */
  private static Orientation inTiff(ImageInputStream in, long start, long end) throws IOException {
    in.seek(start);
    int order = in.readUnsignedShort();
    in.setByteOrder(order == LITTLE_ENDIAN ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    if ((order != LITTLE_ENDIAN && order != BIG_ENDIAN) || in.readUnsignedShort() != 42) {
      return AS_STORED;
    }
    long directory = start + in.readUnsignedInt();
    if (directory + 2 > end) {
      return AS_STORED;
    }
    in.seek(directory);
    long last = Math.min(end, directory + 2 + 12L * in.readUnsignedShort());
    for (long entry = directory + 2; entry + 12 <= last; entry += 12) {
      in.seek(entry);
      int tag = in.readUnsignedShort();
      int type = in.readUnsignedShort();
      if (tag == ORIENTATION_TAG && (type == SHORT || type == LONG) && in.readInt() == 1) {
        return of(type == SHORT ? in.readUnsignedShort() : in.readInt());
      }
    }
    return AS_STORED;
  }

  private static Orientation of(int value) {
    return switch (value) {
      case 2 -> new Orientation(false, true, false);
      case 3 -> new Orientation(false, true, true);
      case 4 -> new Orientation(false, false, true);
      case 5 -> new Orientation(true, false, false);
      case 6 -> new Orientation(true, true, false);
      case 7 -> new Orientation(true, true, true);
      case 8 -> new Orientation(true, false, true);
      default -> AS_STORED;
    };
  }
}
