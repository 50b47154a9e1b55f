package axb.app.internal.report.draw;

import static org.assertj.core.api.Assertions.assertThat;

import axb.io.Labels;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrawingTest {
  @Test
  void textIsEscapedOnceAndNeverTakenForATemplate() {
    Html inner = Html.of("<i>{}</i>", "<&\"'{}>");
    assertThat(Html.of("<p>{}{}</p>", List.of(inner, "{}"), 1))
        .hasToString("<p><i>&lt;&amp;&#34;&#39;{}&gt;</i>{}1</p>");
    assertThat(Html.clip("𝕏𝕏𝕏𝕏", 3)).isEqualTo("𝕏…𝕏");
    assertThat(Page.paragraph("<try --max-ticks>"))
        .hasToString("<p>&lt;try <kbd>--max-ticks</kbd>&gt;</p>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0      | 1      | 0 0.2 0.4 0.6 0.8 1
          -1200  | 2500   | −1,000 0 1,000 2,000
          0      | 9e200  | 0 2e200 4e200 6e200 8e200
          0      | 0      | −0.4 −0.2 0 0.2 0.4
          """)
  void marksAreRound(double low, double high, String marks) {
    assertThat(Axis.linear("", DoubleStream.of(low, high, Double.NaN)).marks(5))
        .extracting(Axis.Mark::text)
        .containsExactly(marks.split(" "));
  }

  @Test
  void aLogScaleLeavesOutWhatItCannotShow() {
    Axis axis = Axis.logarithmic("", DoubleStream.of(0, -1, 3e-4, 0.5, Double.POSITIVE_INFINITY));
    assertThat(axis.marks(7))
        .extracting(Axis.Mark::text)
        .containsExactly("1e−4", "1e−3", "1e−2", "1e−1", "1");
    assertThat(axis.place(0.01)).isEqualTo(0.5);
  }

  @Test
  void aChartPutsItsPointsWhereTheAxesSay() {
    Curve curve = new Curve("c", new double[] {0, 1, 4}, new double[] {1, 0.1, 0.01});
    Axis x = Axis.linear("x", DoubleStream.of(curve.x()));
    Axis y = Axis.logarithmic("y", DoubleStream.of(curve.y()));
    assertThat(new Chart("", "", x, y, List.of(curve)).html().toString())
        .contains("viewBox=\"0 0 2000 2000\"", "d=\"M0,0 500,1000 2000,2000\"");
  }

  private static String drawn(Curve... curves) {
    Axis axis = Axis.linear("", DoubleStream.of(0, 4));
    return new Chart("", "", axis, axis, List.of(curves)).html().toString();
  }

  @Test
  void noLineBridgesAnInfiniteValue() {
    double[] y = {0, 1, Double.POSITIVE_INFINITY, 3, 4};
    assertThat(drawn(new Curve("c", new double[] {0, 1, 2, 3, 4}, y)))
        .contains("d=\"M0,2000 500,1500M1500,500 2000,0\"");
  }

  @Test
  void aMarkerThatAnotherWouldCoverIsLarger() {
    double[] at = {2};
    assertThat(drawn(new Curve("below", at, at), new Curve("above", at, at)))
        .contains("below</title><path transform=\"scale(1.74)")
        .contains("above</title><path transform=\"scale(1.1)");
  }

  @Test
  void longCurvesThatMeetKeepTheSizeOfTheirMarkers() {
    double[] x = IntStream.range(0, 20).mapToDouble(k -> k / 10.0).toArray();
    assertThat(drawn(new Curve("below", x, x), new Curve("above", x, x)))
        .contains("below</title><path transform=\"scale(1.1)");
  }

  @Test
  void theCurvesOfAChartDifferWithoutTheirColours() {
    assertThat(
            IntStream.range(0, Chart.MOST_CURVES)
                .mapToObj(place -> Style.of(place).marker(Medium.FILE, 1)))
        .map(marker -> marker.toString().replaceAll("#(?!ffffff)\\w{6}", "grey"))
        .doesNotHaveDuplicates();
  }

  @Test
  void thinningKeepsTheEndsAndEverySpike() {
    Downsampler downsampler = new Downsampler(Axis.linear("", DoubleStream.of(0, 100_000)), 50);
    for (int x = 0; x <= 100_000; x++) {
      downsampler.add(x, x == 31_337 ? 9 : x == 31_338 ? -9 : Math.sin(x));
    }
    Curve curve = downsampler.finish("");
    assertThat(curve.x()).isSorted().startsWith(0).endsWith(100_000).hasSizeLessThanOrEqualTo(102);
    assertThat(curve.y()).containsSequence(9, -9);
  }

  @Test
  void aShrunkHeatMapKeepsASingleLargeEntry() throws IOException {
    DMatrixRMaj M = new DMatrixRMaj(800, 20);
    M.set(401, 3, -1e308);
    M.set(0, 19, 1e308);
    String figure = new HeatMap(M).figure("", M, Labels.NONE).toString();
    byte[] png = Base64.getDecoder().decode(figure.split("base64,", -1)[1].split("\"", -1)[0]);
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
    assertThat(List.of(image.getRGB(3, 200), image.getRGB(3, 201), image.getRGB(19, 0)))
        .containsExactly(0xff053f73, 0xfff7f7f7, 0xff8c3300);
  }
}
