import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.kernel.Kernels;
import axb.algorithms.internal.kernel.Qr;
import axb.algorithms.internal.kernel.RealSchur;
import axb.algorithms.internal.kernel.Svd;
import axb.algorithms.internal.kernel.TriangleUpdate;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

/**
 * The factorisations and products of the method qr, with no actors, scaling, sums or measurement.
 * The arguments are {@code qr m r agents}, {@code tall m columns agents} or {@code sylvester n}. It
 * prints the seconds of the fastest of three passes.
 */
public final class DirectKernels {
  private static final Kernels KERNELS = Kernels.fast();
  private static final Random RANDOM = new Random(0);
  private static final int PANEL_ROWS = 1024;

  private DirectKernels() {}

  public static void main(String[] args) {
    int[] sizes = Stream.of(args).skip(1).mapToInt(Integer::parseInt).toArray();
    Runnable pass =
        switch (args[0]) {
          case "qr" -> qr(sizes[0], sizes[1], sizes[2]);
          case "tall" -> tall(sizes[0], sizes[1], sizes[2]);
          default -> sylvester(sizes[0]);
        };
    long least = Long.MAX_VALUE;
    for (int k = 0; k < 3; k++) {
      long start = System.nanoTime();
      pass.run();
      least = Math.min(least, System.nanoTime() - start);
    }
    System.out.println(least / 1e9);
  }

  /** No agent waits for another here, so all cores are busy throughout. */
  private static Runnable qr(int m, int r, int agents) {
    Dense block = random(m / agents, r);
    Dense F = random(m / agents, m);
    Dense identity = Dense.of(CommonOps_DDRM.identity(r));
    List<Dense> products = Stream.generate(() -> Dense.zeros(r, m)).limit(agents).toList();
    return () ->
        IntStream.range(0, agents)
            .parallel()
            .forEach(
                agent -> {
                  Qr left = Qr.of(KERNELS, List.of(block));
                  Qr right = Qr.of(KERNELS, List.of(block));
                  KERNELS.multiply(1, left.times(identity).t(), F, false, products.get(agent));
                  right.transposeTimes(List.of(block));
                  // One agent stands in for the root on each side.
                  if (agent == 0 || agent == agents - 1) {
                    Dense R = Dense.of(left.R());
                    Qr merged = Qr.of(KERNELS, Stream.generate(() -> R).limit(agents).toList());
                    merged.solve(merged.times(identity).rows(0, r));
                    Svd.valuesOf(KERNELS, R);
                  }
                });
  }

  /** Each agent folds the same panel into its factor again and again, so all stays in cache. */
  private static Runnable tall(int m, int columns, int agents) {
    DMatrixRMaj rows = random(PANEL_ROWS, columns).storage();
    return () ->
        IntStream.range(0, agents)
            .parallel()
            .forEach(
                agent -> {
                  TriangleUpdate update = new TriangleUpdate(KERNELS);
                  DMatrixRMaj R = new DMatrixRMaj(columns, columns);
                  DMatrixRMaj panel = rows.createLike();
                  for (int done = 0; done < m / agents; done += PANEL_ROWS) {
                    panel.setTo(rows);
                    update.fold(R, Dense.of(panel));
                  }
                });
  }

  /** The root alone finds two Schur forms. Two substitutions test them, and two give X. */
  private static Runnable sylvester(int n) {
    Dense A = random(n, n);
    Dense B = random(n, n);
    Dense F = random(n, n);
    return () -> {
      RealSchur left = RealSchur.of(KERNELS, A, true).orElseThrow();
      RealSchur right = RealSchur.of(KERNELS, B, true).orElseThrow();
      for (int k = 0; k < 4; k++) {
        RealSchur.solveSylvester(KERNELS, left.T(), right.T(), F).orElseThrow();
      }
      // Each solution changes its basis in four products, and each of two residuals takes two.
      for (int k = 0; k < 12; k++) {
        A.times(KERNELS, B);
      }
    };
  }

  private static Dense random(int rows, int columns) {
    return Dense.of(RandomMatrices_DDRM.rectangleGaussian(rows, columns, 0, 1, RANDOM));
  }
}
