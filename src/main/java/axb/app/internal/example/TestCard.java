package axb.app.internal.example;

import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** A grey picture with fine detail: lettering, a star of spokes, and ever thinner bars. */
final class TestCard {
  private static final int HEIGHT = 200;
  private static final int WIDTH = 300;
  private static final int PAPER = 240;
  private static final int INK = 25;

  private static final List<String> LETTERS =
      List.of(
          ".###..#...#.####...............#####",
          "#...#.#...#.#...#..............#....",
          "#...#..#.#..#...#....#####.....#....",
          "#####...#...####...............####.",
          "#...#..#.#..#...#....#####.....#....",
          "#...#.#...#.#...#..............#....",
          "#...#.#...#.####...............#....");

  private TestCard() {}

  static Photo photo() {
    DMatrixRMaj levels = new DMatrixRMaj(HEIGHT, WIDTH);
    for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++) {
        levels.set(y, x, level(x, y));
      }
    }
    return new Photo(levels, 1);
  }

  private static double level(int x, int y) {
    double radius = StrictMath.hypot(x - 75, y - 100);
    if (radius < 62) {
      double wave = StrictMath.sin(16 * StrictMath.atan2(y - 100, x - 75)) * radius / 12;
      return Math.rint((PAPER + INK + (PAPER - INK) * Math.max(-1, Math.min(1, wave))) / 2);
    }
    if (x >= 150 && x < 294 && y >= 128 && y < 162) {
      return StrictMath.sin((x - 150) * (0.3 + (x - 150) / 180.0)) > 0 ? INK : PAPER;
    }
    boolean letter = lettered(x - 150, y - 38, 4) || lettered(x - 150, y - 78, 2);
    return letter || lettered(x - 150, y - 104, 1) ? INK : PAPER;
  }

  private static boolean lettered(int x, int y, int size) {
    return x >= 0
        && y >= 0
        && y / size < LETTERS.size()
        && x / size < LETTERS.get(0).length()
        && LETTERS.get(y / size).charAt(x / size) == '#';
  }
}
