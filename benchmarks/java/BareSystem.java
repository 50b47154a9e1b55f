import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.ConfigFactory;

/** Starts an actor system with nothing in it, and stops it. */
public final class BareSystem {
  private BareSystem() {}

  public static void main(String[] arguments) {
    ActorSystem<Void> system =
        ActorSystem.create(
            Behaviors.empty(),
            "bare",
            ConfigFactory.parseString("akka { use-slf4j = off, loglevel = OFF }")
                .withFallback(ConfigFactory.defaultReference()));
    system.terminate();
    system.getWhenTerminated().toCompletableFuture().join();
  }
}
