package axb.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import axb.algorithms.Graph.Edge;
import java.util.List;
import org.junit.jupiter.api.Test;

class GraphTest {
  @Test
  void namedShapesHaveTheirEdges() {
    assertThat(Graph.ring(5).neighbours(1)).containsExactly(2, 5);
    assertThat(Graph.ring(2).edges()).hasSize(1);
    assertThat(Graph.ring(1).edges()).isEmpty();
    assertThat(Graph.star(4).neighbours(1)).containsExactly(2, 3, 4);
    assertThat(Graph.complete(5).edges()).hasSize(10);
    assertThat(Graph.grid(7).neighbours(4)).containsExactly(1, 5, 7);
    assertThat(Graph.grid(7).neighbours(3)).containsExactly(2, 6);
    assertThat(Graph.random(20, 1))
        .isEqualTo(Graph.random(20, 1))
        .isNotEqualTo(Graph.random(20, 2));
  }

  @Test
  void theTreeGrowsFromTheCentre() {
    Graph path = Graph.path(9);
    assertThat(path.root()).isEqualTo(5);
    assertThat(path.depth()).isEqualTo(4);
    assertThat(path.children(5)).containsExactly(4, 6);
    assertThat(path.parent(1)).isEqualTo(2);
    assertThat(Graph.ring(4).root()).isEqualTo(1);
  }

  @Test
  void repeatsCountOnceAndLoopsAreDropped() {
    Graph graph = Graph.of(2, List.of(new Edge(2, 1, 3), new Edge(1, 2, 3), new Edge(1, 1, 1)));
    assertThat(graph.edges()).containsExactly(new Edge(1, 2, 3));
    assertThat(graph.weight(2, 1)).isEqualTo(3);
  }

  @Test
  void badGraphsAreRefusedWithTheCause() {
    assertRefused("components are {1, 2}, {3, 4}", 4, new Edge(1, 2, 1), new Edge(3, 4, 1));
    assertRefused("two weights", 2, new Edge(1, 2, 1), new Edge(2, 1, 2));
    assertRefused("must be positive", 2, new Edge(1, 2, -1));
    assertRefused("must be positive", 2, new Edge(1, 2, Double.NaN));
    assertRefused("outside 1 to 2", 2, new Edge(1, 3, 1));
    assertThatThrownBy(() -> Graph.complete(100_000)).hasMessageContaining("the limit is");
  }

  private static void assertRefused(String cause, int agents, Edge... edges) {
    assertThatThrownBy(() -> Graph.of(agents, List.of(edges)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
