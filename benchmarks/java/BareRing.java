import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/**
 * Actors on a ring that only pass messages, on the dispatcher of axb's small agents. In each round
 * an actor tells both neighbours, and waits for both. It prints the seconds and the messages.
 *
 * <p>Arguments: the number of actors, and the number of rounds.
 */
final class BareRing extends ExtensibleBehavior<BareRing.Command> {
  sealed interface Command {}

  private record Start(ActorRef<Command> left, ActorRef<Command> right) implements Command {}

  private record Round(int number) implements Command {}

  private final int rounds;
  private final CountDownLatch running;

  /** A neighbour is at most one round ahead, so the parity of a round tells it from the next. */
  private final int[] arrived = new int[2];

  private Start neighbours;
  private int round;
  private long received;

  private BareRing(int rounds, CountDownLatch running) {
    this.rounds = rounds;
    this.running = running;
  }

  public static void main(String[] arguments) throws InterruptedException {
    int size = Integer.parseInt(arguments[0]);
    CountDownLatch running = new CountDownLatch(size);
    ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "bare");
    DispatcherSelector dispatcher = DispatcherSelector.fromConfig("axb.small-dispatcher");
    List<BareRing> ring = new ArrayList<>();
    List<ActorRef<Command>> actors = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      ring.add(new BareRing(Integer.parseInt(arguments[1]), running));
      actors.add(system.systemActorOf(ring.get(i), "actor-" + i, dispatcher));
    }
    long start = System.nanoTime();
    for (int i = 0; i < size; i++) {
      actors.get(i).tell(new Start(actors.get((i + size - 1) % size), actors.get((i + 1) % size)));
    }
    running.await();
    double seconds = (System.nanoTime() - start) / 1e9;
    System.out.println(seconds + " " + ring.stream().mapToLong(actor -> actor.received).sum());
    Runtime.getRuntime().halt(0);
  }

  @Override
  public Behavior<Command> receive(TypedActorContext<Command> context, Command command) {
    if (command instanceof Round theirs) {
      arrived[theirs.number % 2]++;
      received++;
    } else {
      neighbours = (Start) command;
      send();
    }
    while (neighbours != null && arrived[round % 2] == 2) {
      arrived[round++ % 2] = 0;
      if (round < rounds) {
        send();
      } else {
        running.countDown();
      }
    }
    return Behaviors.same();
  }

  @Override
  public Behavior<Command> receiveSignal(TypedActorContext<Command> context, Signal signal) {
    return Behaviors.same();
  }

  private void send() {
    Round message = new Round(round);
    neighbours.left.tell(message);
    neighbours.right.tell(message);
  }
}
