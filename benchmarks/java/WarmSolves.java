import axb.algorithms.Graph;
import axb.algorithms.Problem;
import axb.algorithms.Settings;
import axb.algorithms.Structure;
import axb.io.MatrixFiles;
import axb.runtime.Result;
import axb.runtime.Solver;
import axb.runtime.Task;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrix;

/**
 * Solves one problem in RRR again and again, and prints the median seconds once the JVM is warm.
 */
public final class WarmSolves {
  private static final double WARM_UP_SECONDS = 4;
  private static final double TIMED_SECONDS = 1;

  private WarmSolves() {}

  /**
   * Takes a folder with A.csv, B.csv and F.csv, the agents, the method, its tolerance and X's file.
   */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Problem problem = Problem.of(read(folder, "A"), read(folder, "B"), read(folder, "F"));
    Settings settings =
        Settings.defaults()
            .withStructure(Structure.RRR)
            .withMethod(arguments[2])
            .withTolerance(Double.parseDouble(arguments[3]));
    Task task = Task.split(problem, Graph.ring(Integer.parseInt(arguments[1])), settings);
    try (Solver solver = new Solver()) {
      medianRun(solver, task, WARM_UP_SECONDS);
      Result median = medianRun(solver, task, TIMED_SECONDS);
      MatrixFiles.write(Path.of(arguments[4]), median.X());
      System.out.println(median.seconds());
    }
  }

  private static DMatrix read(Path folder, String name) {
    return MatrixFiles.read(folder.resolve(name + ".csv")).values();
  }

  private static Result medianRun(Solver solver, Task task, double seconds) {
    List<Result> results = new ArrayList<>();
    for (long start = System.nanoTime(); System.nanoTime() - start < seconds * 1e9; ) {
      results.add(solver.solve(task));
    }
    results.sort(Comparator.comparingDouble(Result::seconds));
    return results.get(results.size() / 2);
  }
}
