package starter;

import static org.junit.jupiter.api.Assertions.assertEquals;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import axb.algorithms.Blocks;
import axb.algorithms.Graph;
import axb.algorithms.Settings;
import axb.runtime.AgentActor;
import axb.runtime.AgentActor.Command;
import axb.runtime.AgentActor.Connect;
import axb.runtime.AgentActor.Envelope;
import axb.runtime.AgentActor.Event;
import axb.runtime.AgentActor.Finished;
import axb.runtime.AgentActor.Measured;
import axb.runtime.AgentActor.Noted;
import java.time.Duration;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ScenarioTest {
  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final Graph PAIR = Graph.path(2);
  private static final Settings SETTINGS = Settings.defaults().withMethod("qr");

  private final ActorTestKit kit = ActorTestKit.create();
  private final TestProbe<Event> observer = kit.createTestProbe();

  /** Returns an agent that holds the one equation x = f. */
  private ActorRef<Command> agent(int id, double f) {
    Blocks blocks = new Blocks(number(1), null, number(f));
    return kit.spawn(AgentActor.create(id, blocks, PAIR, SETTINGS, observer.getRef()));
  }

  @Test
  void aProbeCanStandInForANeighbour() {
    TestProbe<Command> neighbour = kit.createTestProbe();
    int leaf = PAIR.children(PAIR.root()).get(0);
    agent(leaf, 1).tell(new Connect(Map.of(PAIR.root(), neighbour.getRef())));

    Envelope first = neighbour.expectMessageClass(Envelope.class, PATIENCE);
    assertEquals(leaf, first.from());
    assertEquals(0, first.sequence());
    neighbour.expectNoMessage(); // It waits at the barrier for the answer.
  }

  @Test
  void repeatedEnvelopesDoNoHarm() {
    ActorRef<Command> one = agent(1, 1);
    ActorRef<Command> two = agent(2, 3);
    Behavior<Command> twice =
        Behaviors.receiveMessage(
            envelope -> {
              two.tell(envelope);
              two.tell(envelope);
              return Behaviors.same();
            });
    one.tell(new Connect(Map.of(2, kit.spawn(twice))));
    two.tell(new Connect(Map.of(1, one)));

    Event event;
    do {
      event = observer.receiveMessage(PATIENCE);
    } while (event instanceof Measured || event instanceof Noted);
    assertEquals(2, ((Finished) event).answer().X().get(0), 1e-12);
  }

  private static DMatrixRMaj number(double value) {
    return new DMatrixRMaj(new double[][] {{value}});
  }

  @AfterEach
  void stop() {
    kit.shutdownTestKit();
  }
}
