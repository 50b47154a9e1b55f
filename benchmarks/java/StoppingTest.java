import axb.algorithms.Graph;
import axb.algorithms.Settings;
import axb.runtime.Axb;
import axb.runtime.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;

/**
 * Prints the share of a flow's time that its measurements take. From one to the next there pass gap
 * · tick + measurement seconds, and the gap grows, so the shortest and the longest give both.
 */
public final class StoppingTest {
  private record Moment(long tick, long nanoseconds) {}

  private StoppingTest() {}

  /** Takes m = q, r = p, the number of agents and the ticks. */
  public static void main(String[] arguments) {
    int m = Integer.parseInt(arguments[0]);
    int r = Integer.parseInt(arguments[1]);
    Graph ring = Graph.ring(Integer.parseInt(arguments[2]));
    long ticks = Long.parseLong(arguments[3]);
    Settings settings = Settings.defaults().withTicks(ticks);
    Job job = Job.split(gaussian(m, r, 1), gaussian(r, m, 2), gaussian(m, m, 3), ring, settings);
    for (long start = System.nanoTime(); System.nanoTime() - start < 5e9; ) {
      watch(job);
    }
    SortedMap<Long, List<Long>> byGap = new TreeMap<>();
    int measurements = 0;
    for (long start = System.nanoTime(); System.nanoTime() - start < 10e9; ) {
      List<Moment> moments = watch(job);
      measurements = moments.size();
      for (int k = 1; k < measurements; k++) {
        byGap
            .computeIfAbsent(
                moments.get(k).tick - moments.get(k - 1).tick, gap -> new ArrayList<>())
            .add(moments.get(k).nanoseconds - moments.get(k - 1).nanoseconds);
      }
    }
    double shortest = median(byGap.get(byGap.firstKey()));
    double tick =
        (median(byGap.get(byGap.lastKey())) - shortest) / (byGap.lastKey() - byGap.firstKey());
    double measuring = measurements * (shortest - byGap.firstKey() * tick);
    System.out.println(measuring / (measuring + ticks * tick));
  }

  private static List<Moment> watch(Job job) {
    List<Moment> moments = new ArrayList<>();
    Axb.start(job, progress -> moments.add(new Moment(progress.tick(), System.nanoTime()))).await();
    return moments;
  }

  private static double median(List<Long> times) {
    return times.stream().sorted().toList().get(times.size() / 2);
  }

  private static DMatrixRMaj gaussian(int rows, int columns, long seed) {
    return RandomMatrices_DDRM.rectangleGaussian(rows, columns, 0, 1, new Random(seed));
  }
}
