package axb.app.internal.job;

import axb.algorithms.Blocks;
import axb.algorithms.InputException;
import axb.algorithms.plugin.Layout;
import java.util.Locale;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** The heap that a run in this JVM will need, by its method's estimate. */
public final class Memory {
  private static final double ACTOR = 2_000;

  private Memory() {}

  public static double needed(Plan plan, Inputs inputs) {
    Layout layout = inputs.layout();
    double bytes = 0;
    for (int agent = 1; agent <= layout.agents(); agent++) {
      bytes += ACTOR + of(inputs.blocks().get(agent - 1));
      bytes += plan.method().memory(layout, agent, plan.settings());
    }
    return bytes;
  }

  /** Refuses a job that cannot fit in the heap. */
  public static void require(double bytes) {
    double heap = (double) Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new InputException(
          "this job needs about %s of heap, and this JVM has %s. Give it more with"
                  .formatted(text(bytes), text(heap))
              + " AXB_JAVA_OPTS=-Xmx..., or choose another --structure or --method, or fewer"
              + " --agents; lsqr needs the least");
    }
  }

  public static double of(Blocks blocks) {
    return of(blocks.A()) + of(blocks.B()) + of(blocks.F());
  }

  private static double of(@Nullable DMatrix block) {
    if (block instanceof DMatrixSparseCSC sparse) {
      return 12.0 * sparse.nz_length + 4.0 * sparse.numCols;
    }
    return block == null ? 0 : 8.0 * block.getNumRows() * block.getNumCols();
  }

  /** Returns a size such as {@code 1.5 MB}. */
  public static String text(double bytes) {
    String[] units = {"B", "kB", "MB", "GB", "TB", "PB", "EB"};
    int unit = (int) Math.min(units.length - 1, Math.log10(Math.max(1, bytes)) / 3);
    String format = unit == 0 ? "%.0f %s" : "%.1f %s";
    return String.format(Locale.ROOT, format, bytes / Math.pow(1000, unit), units[unit]);
  }
}
