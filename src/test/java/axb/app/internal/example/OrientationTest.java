package axb.app.internal.example;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrientationTest {
  private static final String AS_STORED = "48 RGBW";
  private static final String TURNED = "32 BRWG";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "1, 48 RGBW", "2, 48 GRWB", "3, 48 WBGR", "4, 48 BWRG", "5, 32 RBGW",
    "6, 32 BRWG", "7, 32 WGBR", "8, 32 GWRB", "0, 48 RGBW", "9, 48 RGBW"
  })
  void eachOrientationIsFollowed(int value, String expected) throws IOException {
    assertThat(shown(ExifFiles.jpeg(ExifFiles.exif(value, BIG_ENDIAN)))).isEqualTo(expected);
    assertThat(shown(ExifFiles.jpeg(ExifFiles.exif(value, LITTLE_ENDIAN)))).isEqualTo(expected);
    assertThat(shown(ExifFiles.png(ExifFiles.exif(value, LITTLE_ENDIAN)))).isEqualTo(expected);
  }

  @Test
  void dataThatAreCutShortCountIfTheOrientationIsWhole() throws IOException {
    byte[] exif = ExifFiles.exif(6, BIG_ENDIAN);
    for (int length = 0; length < exif.length; length++) {
      assertThat(shown(ExifFiles.jpeg(Arrays.copyOf(exif, length))))
          .isEqualTo(length < 34 ? AS_STORED : TURNED);
    }
  }

  @Test
  void noDamagedByteKeepsThePictureFromBeingRead() throws IOException {
    for (int at = 0; at < 38; at++) {
      byte[] exif = ExifFiles.exif(6, BIG_ENDIAN);
      exif[at] = (byte) 0xff;
      boolean needed = at < 8 || (at >= 22 && at < 32);
      assertThat(shown(ExifFiles.jpeg(exif))).isEqualTo(needed ? AS_STORED : TURNED);
    }
  }

  /** Returns the width, and the colours of the quarters row by row. */
  private String shown(byte[] file) throws IOException {
    BufferedImage image = Photo.read(Files.write(folder.resolve("photo"), file)).image();
    StringBuilder text = new StringBuilder(image.getWidth() + " ");
    for (int k = 0; k < 4; k++) {
      int rgb = image.getRGB(k % 2 * (image.getWidth() - 1), k / 2 * (image.getHeight() - 1));
      text.append("-BG-R--W".charAt(((rgb >> 21) & 4) | ((rgb >> 14) & 2) | ((rgb >> 7) & 1)));
    }
    return text.toString();
  }
}
