package axb.app.internal.report.draw;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShortNamesTest {
  /** To compare each pair of so many names would take longer than the run that they come from. */
  @Test
  void thousandsOfNamesThatDifferInTheMiddleKeepTheirDifference() {
    List<String> names =
        IntStream.range(0, 5_000).mapToObj(k -> "x".repeat(70) + k + "y".repeat(70)).toList();
    List<String> shown = ShortNames.all(names);
    assertThat(shown).doesNotHaveDuplicates().allMatch(name -> name.length() <= 120);
    assertThat(shown.get(4_321)).contains("x4321y").isEqualTo(ShortNames.among(names, 4_321));
  }
}
