import axb.algorithms.Graph;
import axb.algorithms.Problem;
import axb.algorithms.Progress;
import axb.algorithms.Settings;
import axb.runtime.ClusterNode;
import axb.runtime.Listener;
import axb.runtime.Result;
import axb.runtime.Solver;
import axb.runtime.Task;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * One process's part in runs of the RRR flow on rings. Each agent has one row of A and of F, with
 * four columns. For each ring it prints the seconds until the first measurement and from there to
 * the last, the live heap at the last, the messages and bytes of all processes, and a hash of X.
 * Only process 0 has true times: it holds the tree's root, and the others hear of a measurement
 * when the root is many ticks past it.
 *
 * <p>Arguments: this process's number from 0, all ports with commas or "-" for a single JVM, and
 * AGENTS:TICKS for each ring.
 */
final class ScaleRuns {
  private ScaleRuns() {}

  public static void main(String[] arguments) {
    int process = Integer.parseInt(arguments[0]);
    String[] ports = arguments[1].split(",");
    try (Solver solver = new Solver()) {
      for (String ring : List.of(arguments).subList(2, arguments.length)) {
        int[] sizes = Arrays.stream(ring.split(":")).mapToInt(Integer::parseInt).toArray();
        Task task = task(sizes[0], sizes[1], process, ports);
        Meter meter = new Meter(sizes[1]);
        Result result = solver.start(task, meter).await();
        System.out.printf(
            "%s %s %s %s %s %s%n",
            (meter.first - meter.start) / 1e9,
            (meter.last - meter.first) / 1e9,
            meter.liveBytes,
            result.traffic().messages(),
            result.traffic().bytes(),
            Arrays.hashCode(result.X().data));
      }
    }
  }

  private static Task task(int agents, int ticks, int process, String[] ports) {
    Graph ring = Graph.ring(agents);
    Settings settings = Settings.defaults().withStep(0.01).withTicks(ticks);
    if (ports.length == 1) {
      return Task.of(
          IntStream.rangeClosed(1, agents).mapToObj(ScaleRuns::rows).toList(), ring, settings);
    }
    List<String> addresses =
        IntStream.range(0, agents)
            .mapToObj(i -> "127.0.0.1:" + ports[i * ports.length / agents])
            .toList();
    ClusterNode node = ClusterNode.all(addresses).get(process).withPatience(Duration.ofMinutes(1));
    Map<Integer, Problem> own =
        node.agents().stream().collect(Collectors.toMap(i -> i, ScaleRuns::rows));
    return Task.atNode(node, own, ring, settings);
  }

  private static Problem rows(int agent) {
    SplittableRandom random = new SplittableRandom(agent);
    return Problem.of(row(random), null, row(random));
  }

  private static DMatrixRMaj row(SplittableRandom random) {
    return DMatrixRMaj.wrap(1, 4, random.doubles(4, -1, 1).toArray());
  }

  /**
   * Collects the garbage at the last measurement, when all agents live and the clock has stopped.
   */
  private static final class Meter implements Listener {
    private final long ticks;
    private final long start = System.nanoTime();
    private long first;
    private long last;
    private long liveBytes;

    Meter(long ticks) {
      this.ticks = ticks;
    }

    @Override
    public void progress(Progress progress) {
      if (progress.tick() == 0) {
        first = System.nanoTime();
      } else if (progress.tick() == ticks) {
        last = System.nanoTime();
        System.gc();
        liveBytes =
            ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getCollectionUsage() != null)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
      }
    }
  }
}
