package axb.app.internal.input;

import axb.algorithms.Blocks;
import axb.algorithms.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** The matrices of a whole problem, or one agent's blocks, with their names. */
public record Site(Blocks blocks, Names names) {
  /** Reads the files. */
  public static Site read(SiteFiles files, Notes notes) {
    List<String> none = List.of();
    return new Site(
        new Blocks(read(files.A()), read(files.B()), read(files.F())),
        new Names(none, none, none, none, none, none));
  }

  private static @Nullable DMatrixRMaj read(@Nullable MatrixSource source) {
    if (source == null) {
      return null;
    }
    try {
      return new DMatrixRMaj(
          Files.readAllLines(source.file()).stream()
              .map(line -> Arrays.stream(line.split(",", -1)))
              .map(cells -> cells.mapToDouble(Double::parseDouble).toArray())
              .toArray(double[][]::new));
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException(source + ": " + e, e);
    }
  }
}
