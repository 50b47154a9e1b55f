package axb.app.internal.report.draw;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A named line through points in ascending order of x.
 *
 * @param fitted whether it is a fit, which is drawn so that the measurements show through
 */
public record Curve(String name, double[] x, double[] y, boolean fitted) {
  public Curve(String name, double[] x, double[] y) {
    this(name, x, y, false);
  }

  public static DoubleStream xs(List<Curve> curves) {
    return curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.x));
  }

  public static DoubleStream ys(List<Curve> curves) {
    return curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.y));
  }

  public Curve named(String other) {
    return new Curve(other, x, y, fitted);
  }

  public int size() {
    return x.length;
  }

  /** Returns whether a log scale would show any of it. */
  public boolean isPositiveSomewhere() {
    return Arrays.stream(y).anyMatch(value -> value > 0);
  }
}
