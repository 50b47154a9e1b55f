package axb.app.internal.report.draw;

import java.util.List;

/** Where a chart is shown, and what differs between the two places. */
enum Medium {
  /** A page, in pixels. The chart stretches to any width, and its colours follow the theme. */
  PAGE(1),

  /** An SVG file, in points. It has a fixed size, and uses only what every SVG program reads. */
  FILE(0.5);

  /**
   * The colours' names in the pages' style sheet. They are Okabe and Ito's hues and a violet, with
   * shades that keep each two apart on their background, also in red-green colour blindness.
   */
  static final List<String> NAMES =
      List.of("blue", "red", "ink", "green", "pink", "amber", "sky", "violet");

  private static final List<String> COLOURS =
      List.of(
          "#0062c4", "#c94200", "#000000", "#01815f", "#b5659f", "#c59100", "#379fe5", "#6b2f88");

  private final double pixel;

  Medium(double pixel) {
    this.pixel = pixel;
  }

  /** Returns the length that looks here as so many pixels look on a page. */
  double length(double pixels) {
    return rounded(pixels * pixel);
  }

  String colour(int index) {
    int at = index % NAMES.size();
    return this == PAGE ? "var(--" + NAMES.get(at) + ")" : COLOURS.get(at);
  }

  String background() {
    return this == PAGE ? "var(--card)" : "#ffffff";
  }

  static double rounded(double length) {
    return Math.round(length * 100) / 100.0;
  }
}
