package axb.app.internal.example;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;

/** A picture of 48 by 32 pixels, red, green, blue and white by quarters, with EXIF data. */
final class ExifFiles {
  private static final int[] QUARTERS = {0xff0000, 0x00ff00, 0x0000ff, 0xffffff};

  private ExifFiles() {}

  /** Returns a directory with a camera's make, and then the orientation. */
  static byte[] exif(int orientation, ByteOrder order) {
    ByteBuffer tiff = ByteBuffer.allocate(38).order(order);
    tiff.put(bytes(order.equals(ByteOrder.BIG_ENDIAN) ? "MM" : "II"));
    tiff.putShort((short) 42).putInt(8).putShort((short) 2);
    tiff.putShort((short) 0x010f).putShort((short) 2).putInt(4).put(bytes("cam\0"));
    tiff.putShort((short) 0x0112).putShort((short) 3).putInt(1).putShort((short) orientation);
    return tiff.array();
  }

  /** Puts the data behind another segment of the same marker, as files with XMP data can. */
  static byte[] jpeg(byte[] exif) throws IOException {
    byte[] other = bytes("other\0");
    ByteBuffer segments = ByteBuffer.allocate(other.length + exif.length + 14);
    segments.putShort((short) 0xffe1).putShort((short) (other.length + 2)).put(other);
    segments.putShort((short) 0xffe1).putShort((short) (exif.length + 8));
    return picture("jpeg", 20, segments.put(bytes("Exif\0\0")).put(exif));
  }

  static byte[] png(byte[] exif) throws IOException {
    ByteBuffer chunk = ByteBuffer.allocate(exif.length + 12);
    chunk.putInt(exif.length).put(bytes("eXIf")).put(exif);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), 4, exif.length + 4);
    return picture("png", 33, chunk.putInt((int) checksum.getValue()));
  }

  private static byte[] picture(String format, int header, ByteBuffer inserted) throws IOException {
    BufferedImage image = new BufferedImage(48, 32, BufferedImage.TYPE_INT_RGB);
    for (int k = 0; k < 48 * 32; k++) {
      image.setRGB(k % 48, k / 48, QUARTERS[k % 48 / 24 + 2 * (k / 48 / 16)]);
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageIO.write(image, format, out);
    byte[] plain = out.toByteArray();
    return ByteBuffer.allocate(plain.length + inserted.capacity())
        .put(plain, 0, header)
        .put(inserted.array())
        .put(plain, header, plain.length - header)
        .array();
  }

  private static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }
}
