package axb.runtime;

import axb.algorithms.InputException;
import axb.algorithms.Problem;
import java.util.List;
import java.util.Locale;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** Amounts of heap, and the refusal of a job that needs too much. */
public final class Memory {
  private Memory() {}

  /** Returns how far this JVM's heap may grow. */
  public static double heap() {
    return (double) Runtime.getRuntime().maxMemory();
  }

  /** Refuses a job that cannot fit in the heap. */
  public static void require(double bytes) {
    if (bytes > heap()) {
      throw new InputException(
          shortage(bytes) + ", or choose another --structure or --method, or fewer --agents");
    }
  }

  /** Says what a job needs. The advice is larger, as a collector may keep a third for new data. */
  public static String shortage(double bytes) {
    long mebibytes = 64 * (1 + (long) Math.ceil(1.5 * bytes / (64 << 20)));
    return "this job needs about %s of heap, and this JVM has %s. Give it more, as with AXB_JAVA_OPTS=-Xmx%sm"
        .formatted(text(bytes), text(heap()), mebibytes);
  }

  /** Returns the bytes that these blocks take. */
  public static double of(Problem blocks) {
    return blocks.matrices().values().stream().mapToDouble(Memory::of).sum();
  }

  /**
   * Returns the heap that it takes to read and split matrices with these blocks. Dense numbers are
   * then held twice. A sparse entry is also a triplet in a growing array, and a key to sort by.
   */
  public static double toRead(List<Problem> blocks) {
    return blocks.stream()
        .flatMap(own -> own.matrices().values().stream())
        .mapToDouble(M -> (M instanceof DMatrixSparseCSC ? 4.5 : 2.3) * of(M))
        .sum();
  }

  private static double of(@Nullable DMatrix block) {
    if (block instanceof DMatrixSparseCSC sparse) {
      // A matrix that was read keeps the room of entries that were summed.
      return 12.0 * Math.max(sparse.nz_length, sparse.nz_values.length) + 4.0 * sparse.numCols;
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
