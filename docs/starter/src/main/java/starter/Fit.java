package starter;

import axb.algorithms.Graph;
import axb.algorithms.Settings;
import axb.runtime.Axb;
import axb.runtime.Job;
import axb.runtime.Result;
import axb.runtime.Solving;
import org.ejml.data.DMatrixRMaj;

/** Solves the paper's example twice: blocking, and in the background. */
public final class Fit {
  private Fit() {}

  /** Prints the outcomes. */
  public static void main(String[] arguments) {
    var A = new DMatrixRMaj(new double[][] {{2, 1}, {4, 3}, {1, 3}, {2, 4}});
    var B = new DMatrixRMaj(new double[][] {{1, 2}, {3, 2}, {2, 4}, {2, 1}});
    var F = new DMatrixRMaj(new double[][] {{0, 0}, {2, 1}, {3, 5}, {1, 4}});
    Result result = Axb.solve(Job.split(A, B, F, Graph.ring(4), Settings.defaults()));
    System.out.println(result.status() + ", residual " + result.residual());

    Job job = Job.split(A, B, F, Graph.path(3), Settings.defaults().withMethod("lsqr"));
    Solving run = Axb.start(job, progress -> System.out.println("tick " + progress.tick()));
    run.result().thenAccept(done -> done.X().print()).toCompletableFuture().join();
  }
}
