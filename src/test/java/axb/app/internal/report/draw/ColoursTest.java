package axb.app.internal.report.draw;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ColoursTest {
  @Test
  void theLinesOfAFigureFileDiffer() {
    Colours.assertDistinct(
        IntStream.range(0, Style.COLOURS)
            .mapToObj(Medium.FILE::colour)
            .map(Integer::decode)
            .toList());
  }

  @Test
  void theMeasureNoticesAPaleBlueBesideWhite() {
    assertThatThrownBy(() -> Colours.assertDistinct(List.of(0xe6eaf0, 0x9ad6f7)))
        .isInstanceOf(AssertionError.class);
  }
}
