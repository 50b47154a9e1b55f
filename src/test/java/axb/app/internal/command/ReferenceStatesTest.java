package axb.app.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import axb.algorithms.Structure;
import axb.app.testing.Shell;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The states in {@code reference/} were computed with NumPy, independently of this code. */
class ReferenceStatesTest {
  private static final Shell REFERENCE =
      new Shell(Path.of(System.getProperty("axb.root"), "src/test/resources/reference"));

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void oneEulerTick(Structure structure) {
    assertReached(structure, "euler", 1);
  }

  @ParameterizedTest
  @EnumSource
  void threeRk4Ticks(Structure structure) {
    assertReached(structure, "rk4", 3);
  }

  private void assertReached(Structure structure, String integrator, int ticks) {
    String line =
        "solve -A A.csv -B B.csv -F F.csv --graph graph.edges --structure %s --init %s/start.json"
            + " --step 0.015625 --integrator %s --ticks %s --state";
    List<String> arguments =
        new ArrayList<>(
            List.of(line.formatted(structure, structure, integrator, ticks).split(" ")));
    arguments.add(folder.resolve("out.json").toString());
    REFERENCE.axb(arguments).succeeds();

    JsonNode actual = new Shell(folder).json("out.json").get("agents");
    JsonNode expected =
        REFERENCE.json(structure + "/" + integrator + "-" + ticks + ".json").get("agents");
    assertThat(actual).hasSize(3);
    for (int i = 0; i < 3; i++) {
      assertThat(actual.get(i).size()).isEqualTo(expected.get(i).size() + 1);
      for (var variable : expected.get(i).properties()) {
        assertClose(actual.get(i).get(variable.getKey()), variable.getValue(), variable.getKey());
      }
    }
  }

  private static void assertClose(JsonNode actual, JsonNode expected, String name) {
    assertThat(actual.size()).as(name).isEqualTo(expected.size());
    assertThat(actual.asDouble()).as(name).isCloseTo(expected.asDouble(), within(1e-12));
    for (int k = 0; k < expected.size(); k++) {
      assertClose(actual.get(k), expected.get(k), name);
    }
  }
}
