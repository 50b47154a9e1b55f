package axb.algorithms.internal.method.formula;

import static axb.algorithms.testing.Matrices.gaussian;
import static org.assertj.core.api.Assertions.assertThat;

import axb.algorithms.Graph;
import axb.algorithms.Init;
import axb.algorithms.Integrator;
import axb.algorithms.Settings;
import axb.algorithms.Structure;
import axb.algorithms.internal.kernel.Dense;
import axb.algorithms.internal.method.flow.FlowMethod;
import axb.algorithms.internal.method.paper.Ccr;
import axb.algorithms.internal.method.paper.Crr;
import axb.algorithms.internal.method.paper.Rcc;
import axb.algorithms.internal.method.paper.Rrr;
import axb.algorithms.plugin.Flow;
import axb.algorithms.plugin.Site;
import axb.algorithms.testing.Network;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PackedFlowTest {
  /** A flow in which some agents also fill a matrix that is too large to pack. */
  private record PartlyPacked(String name, Flow flow, IntPredicate packs) implements Flow {
    @Override
    public Structure structure() {
      return flow.structure();
    }

    @Override
    public void define(Site site) {
      flow.define(site);
      if (!packs.test(site.id())) {
        int columns = PackedFlow.LARGEST + 1;
        site.set(site.scratch(1, columns)).plus(new Operand(Dense.zeros(1, columns)));
      }
      assertThat(Linearity.of((Definition) site)).isTrue();
      assertThat(work((Definition) site).allMatch(Packing::takes)).isEqualTo(packs.test(site.id()));
    }
  }

  private static Stream<Runnable> work(Definition flow) {
    List<FormulaLine> lines = flow.lines().stream().map(FormulaLine.class::cast).toList();
    Map<DMatrixRMaj, FlowInbox.Place> shared = new HashMap<>();
    lines.stream()
        .flatMap(line -> line.terms(Summand.Laplacian.class).stream())
        .forEach(term -> shared.put(term.V().storage(), new FlowInbox.Place(new FlowInbox(), 0)));
    return lines.stream()
        .flatMap(line -> Statement.operations(line, shared, flow.kernels()).stream());
  }

  static Stream<Flow> flows() {
    return Stream.of(new Rrr(), new Rcc(), new Ccr(), new Crr());
  }

  private static double[] run(Flow flow, Graph graph, Integrator integrator, IntPredicate packs) {
    Random random = new Random(1);
    Settings settings =
        Settings.defaults()
            .withStructure(flow.structure())
            .withIntegrator(integrator)
            .withInit(Init.Named.RANDOM)
            .withStep(0.01)
            .withTicks(5);
    return Network.of(
            gaussian(7, 4, random), gaussian(5, 6, random), gaussian(7, 6, random), graph, settings)
        .with(new FlowMethod("partly", List.of(new PartlyPacked("partly", flow, packs))))
        .run()
        .X()
        .data;
  }

  @ParameterizedTest
  @MethodSource("flows")
  void packingSomeOrAllAgentsChangesNoBit(Flow flow) {
    for (Graph graph : List.of(Graph.path(1), Graph.path(3), Graph.complete(4))) {
      for (Integrator integrator : Integrator.values()) {
        double[] unpacked = run(flow, graph, integrator, id -> false);
        assertThat(run(flow, graph, integrator, id -> true)).isEqualTo(unpacked);
        assertThat(run(flow, graph, integrator, id -> id % 2 == 0)).isEqualTo(unpacked);
      }
    }
  }
}
