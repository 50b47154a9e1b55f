package starter;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;

import axb.algorithms.Graph;
import axb.algorithms.Settings;
import axb.runtime.Axb;
import axb.runtime.Job;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class FitTest {
  @Test
  void theProgramRuns() {
    assertDoesNotThrow(() -> Fit.main(new String[0]));
  }

  @Test
  void thePlugInFlowFitsALine() {
    var A = new DMatrixRMaj(new double[][] {{1, 1}, {1, 2}, {1, 3}});
    var F = new DMatrixRMaj(new double[][] {{1}, {2}, {2}});
    Settings settings = Settings.defaults().withMethod("no-feedback");
    assertEquals(0.5, Axb.solve(Job.split(A, null, F, Graph.ring(3), settings)).X().get(1), 1e-6);
  }
}
