package axb.io.internal.format;

import static axb.io.internal.format.Samples.doubles;
import static axb.io.internal.format.Samples.ints;
import static axb.io.internal.format.Samples.packed;
import static axb.io.internal.format.Samples.texts;
import static axb.io.internal.input.Workspace.show;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import axb.io.TableReader;
import axb.io.internal.input.WithWorkspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The matrices and tables that the Python package sends. */
class PythonFormatsTest extends WithWorkspace {
  private static final byte[] SPARSE =
      packed(
          2,
          2,
          3,
          3,
          texts(),
          texts("a", "b", "c"),
          ints(LITTLE_ENDIAN, 1, 0, 1, 2, 0, 2),
          doubles(LITTLE_ENDIAN, 1, 5, 2));

  /** The large shapes end a batch of numbers inside a column, and at the end of one. */
  @ParameterizedTest
  @CsvSource({"1, 1", "1, 5", "5, 1", "2, 3", "3000, 7", "7, 3000", "8192, 2"})
  void cellsKeepTheirPlacesByRowsAndByColumns(int rows, int columns) {
    int count = rows * columns;
    double[] stored = IntStream.range(0, count).asDoubleStream().toArray();
    for (int layout = 0; layout < 2; layout++) {
      byte[] file =
          packed(layout, rows, columns, count, texts(), texts(), doubles(LITTLE_ENDIAN, stored));
      assertThat(((DMatrixRMaj) read(file)).data)
          .isEqualTo(new DMatrixRMaj(rows, columns, layout == 0, stored).data);
    }
  }

  @Test
  void sparseEntriesAtOnePlaceAreSummed() {
    assertThat(show(read(SPARSE))).isEqualTo("5 0 0; 0 0 3");
  }

  @Test
  void refusesAMatrixOfTheWrongLength() {
    refusesOtherLengths(SPARSE, this::read);
    refusesOtherLengths(
        packed(1, 2, 1, 2, texts(), texts(), doubles(LITTLE_ENDIAN, 1, 2)), this::read);
  }

  @Test
  void refusesNamesThatDoNotFit() {
    refuses(() -> read(packed(0, 1, 1, 1, texts("a", "b"))), "2 names where it needs 1");
  }

  @Test
  void aTypedTableHasItsCellsInEachColumn() {
    assertThat(cells(Samples.typedTable()))
        .containsExactly(
            1.5, 1.0, "süd", 7.0, Double.NaN, Double.NaN, "", Double.NaN, -2.0, 0.0, "NA", -1.0);
  }

  @Test
  void refusesATypedTableOfTheWrongLength() {
    refusesOtherLengths(Samples.typedTable(), this::cells);
  }

  private static void refusesOtherLengths(byte[] whole, Consumer<byte[]> reader) {
    int afterMagic = 10;
    IntStream.rangeClosed(afterMagic, whole.length + 1)
        .filter(length -> length != whole.length)
        .forEach(length -> refuses(() -> reader.accept(Arrays.copyOf(whole, length)), "sent: "));
  }

  private DMatrix read(byte[] file) {
    return workspace.read(workspace.put("sent", file));
  }

  private List<Object> cells(byte[] file) {
    List<Object> cells = new ArrayList<>();
    try (TableReader table = TableReader.open(workspace.put("sent", file), workspace)) {
      while (table.next()) {
        for (int j = 0; j < table.names().size(); j++) {
          cells.add(table.holdsNumbers(j) ? table.number(j) : table.text(j));
        }
      }
    }
    return cells;
  }
}
