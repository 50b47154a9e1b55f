package axb.io.internal.fuzz;

import axb.io.TableReader;
import axb.io.internal.format.Samples;
import axb.io.internal.input.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The reader of tables. No number may be infinite, and two passes must agree. */
final class TableTarget {
  private static final List<String> TABLES =
      List.of(
          "y,g,x\n1.5,a,2\nNA, b ,3e2\n,,\n4,\"c, d\",\n",
          "Title\n\ny;g\r\n1,5;None\r\n1.234,5;mild\r\n",
          "\"y\" \"g\"\n\"1\" 2 \"a\"\n\"2\" 3 \"b\"\n",
          "# y,on\n1,TRUE\n2,FALSE\n",
          "g\th\na\tb\nc\tNA\n",
          "y\n1\n\n2.0\n");
  private static final List<String> SETTINGS =
      List.of(
          "header=auto",
          "header=yes",
          "header=no",
          "row-names=yes",
          "decimal=,",
          "delimiter=space",
          "comments=no");

  private TableTarget() {}

  static Target table() {
    return new Target("table", Specimen.ofTexts(TABLES), TableTarget::read);
  }

  static Target typed() {
    return new Target("typed", List.of(Specimen.of(Samples.typedTable())), TableTarget::read);
  }

  private static List<String> read(Path file, int variant) {
    Workspace said = new Workspace(file.getParent());
    String setting = SETTINGS.get(variant % 2 == 0 ? 0 : variant / 2 % SETTINGS.size());
    try (TableReader table = TableReader.open(file, said, setting)) {
      List<Object> first = cells(table);
      table.rewind();
      if (!first.equals(cells(table)) || first.contains(Double.POSITIVE_INFINITY)) {
        throw new AssertionError("the passes differ, or a number is infinite");
      }
    }
    return Stream.concat(said.notes.stream(), said.warnings.stream()).toList();
  }

  private static List<Object> cells(TableReader table) {
    List<Object> cells = new ArrayList<>();
    while (table.next()) {
      for (int j = 0; j < Math.min(table.names().size(), 8); j++) {
        cells.add(table.level(j));
        cells.add(table.holdsNumbers(j) ? Math.abs(table.number(j)) : table.text(j));
      }
    }
    return cells;
  }
}
