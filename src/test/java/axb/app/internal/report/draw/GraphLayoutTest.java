package axb.app.internal.report.draw;

import static org.assertj.core.api.Assertions.assertThat;

import axb.algorithms.Graph;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GraphLayoutTest {
  @Test
  void everyGridThatIsDrawnHasLevelRowsAndRoomForItsNumbers() {
    for (int n = 4; n <= 150; n++) {
      GraphLayout places = GraphLayout.of(Graph.grid(n));
      assertThat(Arrays.stream(places.x()).distinct()).hasSize((int) Math.ceil(Math.sqrt(n)));
      assertThat(places.y()).isSorted();
      assertThat(new GraphDrawing(Graph.grid(n)).numbersAll()).isTrue();
    }
  }

  @Test
  void agentsThatWouldFallTogetherAreMovedApart() {
    List<Graph> graphs =
        List.of(
            tree(90, child -> child == 2 ? 1 : 1 + child % 2),
            tree(90, child -> Math.max(1, child - 2)),
            tree(90, child -> child < 45 ? 1 : child - 1),
            Graph.erdosRenyi(50, 0.9, 1));
    for (Graph graph : graphs) {
      GraphLayout places = GraphLayout.of(graph);
      assertThat(places.nearest()).isGreaterThan(60);
      assertThat(Arrays.stream(places.x())).allMatch(x -> Math.abs(x) <= GraphLayout.SPAN / 2);
    }
  }

  private static Graph tree(int n, IntUnaryOperator parent) {
    return Graph.of(
        n,
        IntStream.rangeClosed(2, n)
            .mapToObj(j -> new Graph.Edge(parent.applyAsInt(j), j, 1))
            .toList());
  }
}
