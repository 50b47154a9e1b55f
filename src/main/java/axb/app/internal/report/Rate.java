package axb.app.internal.report;

import axb.app.internal.report.draw.Curve;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The exponential y = exp(level − rate·x) that fits a falling curve between two values of x. */
record Rate(double rate, double level, double from, double to) {
  private static final int FEWEST_POINTS = 4;

  /** A fit that explains less of the variance of ln y than this would mislead. */
  private static final double LEAST_EXPLAINED = 0.8;

  /**
   * Fits the second half of the fall, by least squares on ln y. The first half holds the fast
   * modes. A floor of rounding errors, which fixed ticks can run into, is not part of the fall.
   */
  static Optional<Rate> of(Curve curve) {
    int[] positive = IntStream.range(0, curve.size()).filter(i -> curve.y()[i] > 0).toArray();
    double least = Arrays.stream(positive).mapToDouble(i -> curve.y()[i]).min().orElse(0);
    double floor = least < 1e-13 ? 100 * least : least;
    int end = Arrays.stream(positive).filter(i -> curve.y()[i] <= floor).findFirst().orElse(-1);
    int[] fitted =
        Arrays.stream(positive)
            .filter(i -> i <= end && curve.x()[i] >= (curve.x()[0] + curve.x()[end]) / 2)
            .toArray();
    if (fitted.length < FEWEST_POINTS) {
      return Optional.empty();
    }
    double[] x = Arrays.stream(fitted).mapToDouble(i -> curve.x()[i]).toArray();
    double[] y = Arrays.stream(fitted).mapToDouble(i -> Math.log(curve.y()[i])).toArray();
    double meanX = Arrays.stream(x).average().orElseThrow();
    double meanY = Arrays.stream(y).average().orElseThrow();
    double xy = 0;
    double xx = 0;
    double yy = 0;
    for (int i = 0; i < x.length; i++) {
      xy += (x[i] - meanX) * (y[i] - meanY);
      xx += (x[i] - meanX) * (x[i] - meanX);
      yy += (y[i] - meanY) * (y[i] - meanY);
    }
    double rate = -xy / xx;
    return rate > 0 && Double.isFinite(rate) && -rate * xy >= LEAST_EXPLAINED * yy
        ? Optional.of(new Rate(rate, meanY + rate * meanX, x[0], x[x.length - 1]))
        : Optional.empty();
  }

  /** Returns the length of x in which y falls tenfold. */
  double tenfold() {
    return Math.log(10) / rate;
  }

  Curve line(String name) {
    double[] y = {Math.exp(level - rate * from), Math.exp(level - rate * to)};
    return new Curve(name, new double[] {from, to}, y, true);
  }
}
