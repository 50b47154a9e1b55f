package axb.algorithms.internal.kernel;

/** Where a matrix lies in an array. Entry (i, j) is at offset + i·down + j·across. */
public record Strides(int offset, int down, int across) {
  public static Strides of(Dense M) {
    return new Strides(M.offset(), M.rowStride(), M.columnStride());
  }

  public Strides shifted(int by) {
    return new Strides(offset + by, down, across);
  }

  public int at(int i, int j) {
    return offset + i * down + j * across;
  }
}
