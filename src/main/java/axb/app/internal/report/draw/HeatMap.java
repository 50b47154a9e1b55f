package axb.app.internal.report.draw;

import axb.app.internal.cli.Figures;
import axb.io.Labels;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiPredicate;
import org.ejml.data.DMatrixRMaj;

/** A scale of colours, on which matrices of any size are drawn. */
public final class HeatMap {
  private static final int MOST_PIXELS = 400;
  private static final int MOST_NAMES = 6;

  private static final String FIGURE =
      """
      <figure class="heat"><figcaption>{}</figcaption>{}
      <div><div class="scale" style="background:{}"></div>
      <div class="ends"><span>{}</span><span>{}</span><span>{}</span></div>
      <p>Rows, downwards: {}.<br>Columns, across: {}.{}</p></div></figure>
      """;

  private static final String MAP =
      """
      <div class="map"><img alt="{}" style="aspect-ratio:{}" src="{}">
      <svg aria-hidden="true">{}{}</svg></div>
      """;

  private final Palette palette;
  private final double low;
  private final double high;

  /** Fits the scale to these matrices. Where both signs matter, zero is white. */
  public HeatMap(DMatrixRMaj... matrices) {
    DoubleSummaryStatistics range =
        Arrays.stream(matrices)
            .flatMapToDouble(M -> Arrays.stream(M.data, 0, M.getNumElements()))
            .filter(Double::isFinite)
            .summaryStatistics();
    double min = range.getCount() == 0 ? 0 : range.getMin();
    double max = range.getCount() == 0 ? 0 : range.getMax();
    double size = Math.max(-min, max);
    boolean signed = Math.min(-min, max) >= size / 5;
    palette = signed ? Palette.SIGNED : Palette.RISING;
    low = signed ? -size : min;
    high = signed ? size : max;
  }

  public Html figure(String title, DMatrixRMaj M, Labels labels) {
    boolean shrunk = Math.max(M.numRows, M.numCols) > MOST_PIXELS;
    int digits = digits();
    return Html.of(
        FIGURE,
        title,
        map(title, M, address(M, shades(M), palette)),
        palette.gradient(),
        Figures.digits(low, digits),
        Figures.digits(low / 2 + high / 2, digits),
        Figures.digits(high, digits),
        span(labels.rows(), M.numRows),
        span(labels.columns(), M.numCols),
        shrunk ? " A pixel shows the entry of largest magnitude among those that it covers." : "");
  }

  /** A narrow scale far from zero needs more than three digits to tell its marks apart. */
  private int digits() {
    double narrowness = high > low ? Math.max(-low, high) / (high - low) : 1;
    return (int) Math.max(3, Math.min(8, 3 + Math.log10(narrowness)));
  }

  /** Draws the chosen entries of M in black, and the others in white. */
  public static Html pattern(String title, DMatrixRMaj M, BiPredicate<Integer, Integer> chosen) {
    int height = Math.min(M.numRows, MOST_PIXELS);
    int width = Math.min(M.numCols, MOST_PIXELS);
    int[] shades = new int[height * width];
    Arrays.fill(shades, -1);
    for (int i = 0; i < M.numRows; i++) {
      for (int j = 0; j < M.numCols; j++) {
        int at = pixel(M, i, j);
        int shade = chosen.test(i, j) ? Palette.SHADES : 0;
        shades[at] = shades[at] < 0 || shades[at] == shade ? shade : Palette.SHADES / 2;
      }
    }
    String remark =
        shades.length < M.getNumElements() ? "A grey pixel covers entries of both kinds." : "";
    return Html.of(
        "<figure class=\"heat\"><figcaption>{}</figcaption>{}{}</figure>\n",
        title,
        map(title, M, address(M, shades, Palette.GREY)),
        Page.paragraph(remark));
  }

  private static Html map(String title, DMatrixRMaj M, String address) {
    return Html.of(
        MAP,
        title,
        shape(M),
        address,
        numbers("<text class=\"row\" x=\"-5\" y=\"{}\" dy=\"4\">{}</text>", M.numRows),
        numbers("<text x=\"{}\" y=\"-5\">{}</text>", M.numCols));
  }

  /** Numbers a few of the rows or columns, each at its middle. */
  private static List<Html> numbers(String template, int count) {
    Axis axis = new Axis("", false, 0.5, count + 0.5);
    return axis.marks(Math.min(count, 5)).stream()
        .map(mark -> Html.of(template, Plot.percent(mark.at()), mark.text()))
        .toList();
  }

  private static double shape(DMatrixRMaj M) {
    return Math.round(100 * Math.max(0.75, Math.min(4, (double) M.numCols / M.numRows))) / 100.0;
  }

  private static String span(List<String> names, int count) {
    if (names.isEmpty()) {
      return count == 1 ? "1" : "1 to " + Figures.count(count);
    }
    List<String> shown = ShortNames.all(names.subList(0, count));
    return count <= MOST_NAMES
        ? String.join(", ", shown)
        : shown.get(0) + " to " + shown.get(count - 1);
  }

  private int[] shades(DMatrixRMaj M) {
    double[] pixels =
        new double[Math.min(M.numRows, MOST_PIXELS) * Math.min(M.numCols, MOST_PIXELS)];
    for (int i = 0; i < M.numRows; i++) {
      for (int j = 0; j < M.numCols; j++) {
        int at = pixel(M, i, j);
        pixels[at] = Math.abs(M.get(i, j)) > Math.abs(pixels[at]) ? M.get(i, j) : pixels[at];
      }
    }
    return Arrays.stream(pixels).mapToInt(this::shade).toArray();
  }

  /** Returns the place, row by row, of the pixel that covers an entry. */
  private static int pixel(DMatrixRMaj M, long i, long j) {
    int width = Math.min(M.numCols, MOST_PIXELS);
    return (int) (i * Math.min(M.numRows, MOST_PIXELS) / M.numRows * width + j * width / M.numCols);
  }

  private static String address(DMatrixRMaj M, int[] shades, Palette palette) {
    int width = Math.min(M.numCols, MOST_PIXELS);
    int height = shades.length / width;
    BufferedImage image =
        new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, palette.model());
    image.getRaster().setPixels(0, 0, width, height, shades);
    return Png.address(Png.bytes(image));
  }

  /** Halves first, since the length of the range may overflow. */
  private int shade(double value) {
    double share = high > low ? (value / 2 - low / 2) / (high / 2 - low / 2) : 0.5;
    return (int) Math.round(Palette.SHADES * Math.max(0, Math.min(1, share)));
  }
}
