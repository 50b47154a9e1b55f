package axb.algorithms.internal.formula;

import static axb.algorithms.plugin.Term.L;
import static axb.algorithms.testing.Matrices.gaussian;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import axb.algorithms.Graph;
import axb.algorithms.Integrator;
import axb.algorithms.Settings;
import axb.algorithms.Structure;
import axb.algorithms.internal.flow.FlowMethod;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Flow;
import axb.algorithms.plugin.Site;
import axb.algorithms.plugin.Variable;
import axb.algorithms.testing.Network;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class FormulaTest {
  private record Custom(String name, Structure structure, BiConsumer<Site, Variable> formulas)
      implements Flow {
    @Override
    public void define(Site site) {
      formulas.accept(site, site.variable("X", 2, 2));
    }
  }

  private static Answer run(BiConsumer<Site, Variable> formulas) {
    DMatrixRMaj M = gaussian(2, 2, new Random(1));
    Settings settings =
        Settings.defaults()
            .withStructure(Structure.RCC)
            .withStep(0.5)
            .withIntegrator(Integrator.EULER)
            .withTicks(2);
    Flow flow = new Custom("custom", Structure.RCC, formulas);
    return Network.of(M, M, M, Graph.path(2), settings)
        .with(new FlowMethod("custom", List.of(flow)))
        .run();
  }

  private static void assertRefused(String cause, BiConsumer<Site, Variable> formulas) {
    assertThatThrownBy(() -> run(formulas)).hasMessageContaining(cause);
  }

  @Test
  void aFlowMayComputeWhatFormulasCannot() {
    Answer answer =
        run((site, X) -> site.run(() -> X.dot().matrix().set(0, Math.cos(X.matrix().get(0)))));
    assertThat(answer.X().get(0)).isCloseTo(0.5 + 0.5 * Math.cos(0.5), within(1e-15));
  }

  @Test
  void mistakesInAFlowAreNamed() {
    assertRefused(
        "a 1x2 term cannot be added to a 2x2", (site, X) -> site.set(X.dot()).plus(site.A()));
    assertRefused("cannot multiply 2x2 by 1x2", (site, X) -> X.times(site.A()));
    assertRefused("only a derivative or a scratch", (site, X) -> site.set(X));
    assertRefused("cannot contain its target", (site, X) -> site.set(X.dot()).plus(X.dot().t()));
    assertRefused("only of blocks and constants", (site, X) -> site.constant(site.A().times(X)));
    assertRefused("is taken", (site, X) -> site.variable("X", 1, 1));
    assertRefused(
        "after its Laplacian is taken",
        (site, X) -> {
          site.set(site.scratch(2, 2)).plus(L(X.dot()));
          site.set(X.dot()).plus(X);
        });
  }
}
