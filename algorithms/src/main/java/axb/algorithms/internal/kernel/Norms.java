package axb.algorithms.internal.kernel;

/** Two-norms and rescalings that neither overflow nor underflow on the way. */
public final class Norms {
  /** Above this, whatever underflowed in a sum of squares was too small to matter. */
  private static final double SAFE = 1e-270;

  private Norms() {}

  public static double of(double[] x) {
    return of(x, 0, x.length, 1);
  }

  /** Returns the norm of {@code count} entries, {@code stride} apart. */
  public static double of(double[] x, int offset, int count, int stride) {
    // Four sums, so that each addition need not wait for the one before.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int k = 0;
    for (; k + 3 < count; k += 4) {
      int at = offset + k * stride;
      s0 += x[at] * x[at];
      s1 += x[at + stride] * x[at + stride];
      s2 += x[at + 2 * stride] * x[at + 2 * stride];
      s3 += x[at + 3 * stride] * x[at + 3 * stride];
    }
    for (; k < count; k++) {
      s0 += x[offset + k * stride] * x[offset + k * stride];
    }
    return root(s0 + s1 + s2 + s3, x, offset, count, stride);
  }

  /** Returns √(a² + b²), several times faster than {@link Math#hypot} in the usual range. */
  public static double hypot(double a, double b) {
    double squares = a * a + b * b;
    return squares > SAFE && squares < Double.POSITIVE_INFINITY
        ? Math.sqrt(squares)
        : Math.hypot(a, b);
  }

  /** Returns the norm of entries whose plain sum of squares is known. */
  static double root(double squares, double[] x, int offset, int count, int stride) {
    if (squares > SAFE && squares < Double.POSITIVE_INFINITY) {
      return Math.sqrt(squares);
    }
    double largest = 0;
    for (int k = 0; k < count; k++) {
      largest = Math.max(largest, Math.abs(x[offset + k * stride]));
    }
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    double sum = 0;
    for (int k = 0; k < count; k++) {
      double ratio = x[offset + k * stride] / largest;
      sum += ratio * ratio;
    }
    return largest * Math.sqrt(sum);
  }

  /** Returns x·a·b / (c·d) for positive a, b, c and d, whenever the result is in range. */
  public static double rescaled(double x, double a, double b, double c, double d) {
    double above = a * b;
    double below = c * d;
    if (moderate(above) && moderate(below)) {
      return x * (above / below);
    }
    int exponent =
        Math.getExponent(a) + Math.getExponent(b) - Math.getExponent(c) - Math.getExponent(d);
    return Math.scalb(x * (mantissa(a) * mantissa(b) / (mantissa(c) * mantissa(d))), exponent);
  }

  private static boolean moderate(double x) {
    return x > 1e-150 && x < 1e150;
  }

  private static double mantissa(double x) {
    return Math.scalb(x, -Math.getExponent(x));
  }
}
