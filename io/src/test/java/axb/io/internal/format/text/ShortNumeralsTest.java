package axb.io.internal.format.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A numeral that is read while its row is split has the value that it would have alone. */
class ShortNumeralsTest {
  private static final Pattern NUMERAL = Pattern.compile("-?(\\d*\\.\\d+|\\d+)");

  /** These are next to the digits or the marks, or differ from them in the highest bit alone. */
  private static final String STRAYS = "/:-.,\0\16\260\271\256\254\273\377";

  @ParameterizedTest
  @ValueSource(chars = {'.', ','})
  void everyCellIsReadAsJavaReadsIt(char mark) throws IOException {
    Random random = new Random(mark);
    List<String> cells = new ArrayList<>();
    for (int k = 0; k < 20_000; k++) {
      cells.add(cell(random, mark));
    }
    byte[] text = ("0;" + String.join(";", cells)).getBytes(ISO_8859_1);
    Numerals numerals = new Numerals();
    List<String> misread = new ArrayList<>();
    try (Rows rows = new Rows(new ByteArrayInputStream(text), ';')) {
      rows.next();
      assertThat(rows.row().size()).isEqualTo(1 + cells.size());
      for (int j = 0; j < cells.size(); j++) {
        String cell = cells.get(j);
        double value = numerals.plain(rows.row(), 1 + j, mark);
        boolean rightMark = Double.isNaN(value) || numerals.sawMark() == (cell.indexOf(mark) >= 0);
        if (Double.compare(value, expected(cell, mark)) != 0 || !rightMark) {
          misread.add(cell + " as " + value);
        }
      }
    }
    assertThat(misread).isEmpty();
  }

  private static String cell(Random random, char mark) {
    StringBuilder cell = new StringBuilder();
    int base = random.nextInt(10) == 0 ? 1 : 10;
    random.ints(1 + random.nextInt(19), 0, base).forEach(cell::append);
    if (random.nextBoolean()) {
      cell.insert(random.nextInt(cell.length()), mark);
    }
    if (random.nextInt(3) == 0) {
      cell.setCharAt(random.nextInt(cell.length()), STRAYS.charAt(random.nextInt(STRAYS.length())));
    }
    return (random.nextBoolean() ? "-" : "") + cell;
  }

  private static double expected(String cell, char mark) {
    String java = mark == '.' ? cell : cell.replace('.', '?').replace(mark, '.');
    boolean numpys = mark == '.' && cell.matches("-?\\d+\\.");
    return numpys || NUMERAL.matcher(java).matches() ? Double.parseDouble(java) : Double.NaN;
  }
}
