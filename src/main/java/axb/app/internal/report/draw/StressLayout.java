package axb.app.internal.report.draw;

import axb.algorithms.Graph;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Places the agents of any graph, so that their distances follow the hops between them. */
record StressLayout(double[] x, double[] y) {
  private static final int SWEEPS = 60;
  private static final int MOST_SWEEPS_APART = 400;

  /** The agents' centres are moved this far apart, which leaves room for their edges. */
  private static final double APART = 70;

  static GraphLayout of(Graph graph) {
    int n = graph.size();
    StressLayout places = new StressLayout(new double[n], new double[n]);
    for (int i = 0; i < n; i++) {
      double angle = 2 * Math.PI * (i - 0.5) / n;
      places.x[i] = Math.sin(angle) * n / (2 * Math.PI);
      places.y[i] = -Math.cos(angle) * n / (2 * Math.PI);
    }
    places.relax(IntStream.range(0, n).mapToObj(i -> hops(graph, i)).toArray(int[][]::new));
    places.turn(places.longestDirection());
    places.turn(places.slantOfEdges(graph));
    places.fit();
    return new GraphLayout(places.x, places.y);
  }

  private static int[] hops(Graph graph, int from) {
    int[] hops = new int[graph.size()];
    Arrays.fill(hops, -1);
    hops[from] = 0;
    Deque<Integer> frontier = new ArrayDeque<>(List.of(from));
    while (!frontier.isEmpty()) {
      int i = frontier.remove();
      for (int neighbour : graph.neighbours(i + 1)) {
        if (hops[neighbour - 1] < 0) {
          hops[neighbour - 1] = hops[i] + 1;
          frontier.add(neighbour - 1);
        }
      }
    }
    return hops;
  }

  /** Lowers Σ (‖pᵢ − pⱼ‖ − dᵢⱼ)² / dᵢⱼ² pair by pair, in ever smaller steps. */
  private void relax(int[][] d) {
    int n = x.length;
    double first = Math.pow(Arrays.stream(d).flatMapToInt(Arrays::stream).max().orElse(1), 2);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      double step = first * Math.pow(0.01 / first, sweep / (SWEEPS - 1.0));
      for (int gap = 1; gap < n; gap++) {
        for (int i = 0; i < n; i++) {
          int j = (i + gap) % n;
          double length = Math.max(1e-6, Math.hypot(x[i] - x[j], y[i] - y[j]));
          double move = Math.min(1, step / (d[i][j] * d[i][j])) * (1 - d[i][j] / length) / 2;
          double dx = move * (x[i] - x[j]);
          double dy = move * (y[i] - y[j]);
          x[i] -= dx;
          y[i] -= dy;
          x[j] += dx;
          y[j] += dy;
        }
      }
    }
  }

  private double longestDirection() {
    double meanX = Arrays.stream(x).average().orElse(0);
    double meanY = Arrays.stream(y).average().orElse(0);
    double spread = 0;
    double slant = 0;
    for (int i = 0; i < x.length; i++) {
      spread += Math.pow(x[i] - meanX, 2) - Math.pow(y[i] - meanY, 2);
      slant += 2 * (x[i] - meanX) * (y[i] - meanY);
    }
    return Math.atan2(slant, spread) / 2;
  }

  /**
   * Returns the angle of a lattice, or 0 for another graph. Edges at right angles to each other all
   * have the same e^(4iθ), so the mean of that is long only for a lattice.
   */
  private double slantOfEdges(Graph graph) {
    double cos = 0;
    double sin = 0;
    for (Graph.Edge e : graph.edges()) {
      double angle = Math.atan2(y[e.j() - 1] - y[e.i() - 1], x[e.j() - 1] - x[e.i() - 1]);
      cos += Math.cos(4 * angle);
      sin += Math.sin(4 * angle);
    }
    return Math.hypot(cos, sin) > 0.7 * graph.edges().size() ? Math.atan2(sin, cos) / 4 : 0;
  }

  /** Makes this direction level. */
  private void turn(double angle) {
    for (int i = 0; i < x.length; i++) {
      double along = x[i] * Math.cos(angle) + y[i] * Math.sin(angle);
      y[i] = y[i] * Math.cos(angle) - x[i] * Math.sin(angle);
      x[i] = along;
    }
  }

  /** Fills the width, and as much height as the agents need so that none covers another. */
  private void fit() {
    double scale = Math.min(GraphLayout.LONGEST_EDGE, GraphLayout.SPAN / extent(x));
    double needed = 1.3 * x.length * APART * APART / GraphLayout.SPAN - APART;
    double height = Math.max(scale * extent(y), needed);
    stretch(x, scale);
    stretch(y, height / extent(y));
    boolean crowded = true;
    for (int sweep = 0; crowded && sweep < MOST_SWEEPS_APART; sweep++) {
      crowded = moveApart();
      for (int i = 0; i < x.length; i++) {
        x[i] = Math.max(-GraphLayout.SPAN / 2, Math.min(GraphLayout.SPAN / 2, x[i]));
      }
    }
  }

  private static double extent(double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    return Math.max(0.5, range.getMax() - range.getMin());
  }

  /** Centres and scales one coordinate, with agent 1 on the left or in the upper half. */
  private static void stretch(double[] values, double scale) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    double middle = (range.getMin() + range.getMax()) / 2;
    double signed = values[0] > middle ? -scale : scale;
    Arrays.setAll(values, i -> (values[i] - middle) * signed);
  }

  /** Moves apart each two agents that are too near, and returns whether there were any. */
  private boolean moveApart() {
    boolean any = false;
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < i; j++) {
        double dx = x[i] - x[j];
        double dy = y[i] - y[j];
        double lack = APART - Math.sqrt(dx * dx + dy * dy);
        if (lack > 1) {
          // The slight turn lets agents that lie on one line leave it.
          double angle = Math.atan2(dy, dx) + 0.01;
          x[i] += lack / 2 * Math.cos(angle);
          y[i] += lack / 2 * Math.sin(angle);
          x[j] -= lack / 2 * Math.cos(angle);
          y[j] -= lack / 2 * Math.sin(angle);
          any = true;
        }
      }
    }
    return any;
  }
}
