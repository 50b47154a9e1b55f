package axb.app.internal.report.draw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ejml.dense.row.CommonOps_DDRM.apply;
import static org.ejml.dense.row.CommonOps_DDRM.identity;
import static org.ejml.dense.row.CommonOps_DDRM.mult;
import static org.ejml.dense.row.SpecializedOps_DDRM.diffNormF;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** Judges colours by their distance in Oklab, where black and white are 1 apart. */
final class Colours {
  private static final DMatrixRMaj TO_CONES =
      matrix(.41222, .53633, .05145, .21190, .68070, .10740, .08830, .28172, .62998);
  private static final DMatrixRMaj TO_OKLAB =
      matrix(.21045, .79362, -.00407, 1.97800, -2.42859, .45059, .02590, .78277, -.80868);

  /** Machado, Oliveira and Fernandes's models of the two kinds of red-green colour blindness. */
  private static final DMatrixRMaj DEUTERANOPIA =
      matrix(.36732, .86065, -.22797, .28009, .67250, .04741, -.01182, .04294, .96888);

  private static final DMatrixRMaj PROTANOPIA =
      matrix(.15229, 1.05258, -.20487, .11450, .78628, .09922, -.00388, -.04812, 1.05200);

  private Colours() {}

  /** Demands that each two of these colours, given as 0xRRGGBB, are easy to tell apart. */
  static void assertDistinct(List<Integer> colours) {
    for (int i = 0; i < colours.size(); i++) {
      for (int j = 0; j < i; j++) {
        int a = colours.get(i);
        int b = colours.get(j);
        String pair = "#%06x and #%06x".formatted(a, b);
        assertThat(distance(a, b, identity(3))).as(pair).isGreaterThan(0.16);
        assertThat(distance(a, b, DEUTERANOPIA)).as(pair).isGreaterThan(0.09);
        assertThat(distance(a, b, PROTANOPIA)).as(pair).isGreaterThan(0.09);
      }
    }
  }

  private static double distance(int a, int b, DMatrixRMaj vision) {
    return diffNormF(oklab(a, vision), oklab(b, vision));
  }

  private static DMatrixRMaj oklab(int rgb, DMatrixRMaj vision) {
    double[] linear =
        IntStream.of(16, 8, 0)
            .mapToDouble(shift -> ((rgb >> shift) & 0xff) / 255.0)
            .map(c -> c <= 0.04045 ? c / 12.92 : Math.pow((c + 0.055) / 1.055, 2.4))
            .toArray();
    DMatrixRMaj seen =
        apply(mult(vision, new DMatrixRMaj(linear), null), c -> Math.max(0, Math.min(1, c)));
    return mult(TO_OKLAB, apply(mult(TO_CONES, seen, null), Math::cbrt), null);
  }

  private static DMatrixRMaj matrix(double... byRows) {
    return new DMatrixRMaj(3, 3, true, byRows);
  }
}
