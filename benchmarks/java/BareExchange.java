import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.serialization.ByteBufferSerializer;
import akka.serialization.SerializerWithStringManifest;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The {@link Rounds} between two bare actors: no cluster, no numbering and no acknowledgement.
 * Artery and the dispatcher have axb's settings, but a frame holds a whole message.
 */
final class BareExchange {
  private static final String SETTINGS =
      """
      akka {
        use-slf4j = off
        loglevel = OFF
        stdout-loglevel = OFF
        actor.provider = remote
        actor.serializers.numbers = "BareExchange$Numbers"
        actor.serialization-bindings { "[D" = numbers }
        remote.artery.canonical { hostname = 127.0.0.1, port = %s }
        remote.artery.advanced.maximum-frame-size = %s
      }
      """;

  public static void main(String[] arguments) throws IOException {
    Rounds rounds = new Rounds(arguments);
    int frame = Math.max(256 * 1024, rounds.message().length * Double.BYTES + 4096);
    Config ofAxb = ConfigFactory.parseResources("axb/cluster.conf");
    Config config =
        ConfigFactory.parseString(SETTINGS.formatted(rounds.ports[rounds.side], frame))
            .withFallback(ofAxb.withOnlyPath("akka.remote"))
            .withFallback(ofAxb.withOnlyPath("akka.actor.default-dispatcher"));
    ActorSystem.create(actor(rounds), "bare", config);
    System.out.println("listening");
    System.in.read();
    System.exit(0);
  }

  /** Side 0 listens first, and so waits for side 1 before its first message. */
  private static Behavior<double[]> actor(Rounds rounds) {
    return Behaviors.setup(
        context -> {
          ActorRef<double[]> other =
              ActorRefResolver.get(context.getSystem())
                  .resolveActorRef(
                      "akka://bare@127.0.0.1:" + rounds.ports[1 - rounds.side] + "/user");
          Behavior<double[]> exchanging =
              Behaviors.receiveMessage(
                  theirs -> {
                    if (rounds.take(theirs)) {
                      other.tell(rounds.message());
                    }
                    return Behaviors.same();
                  });
          if (rounds.side == 1) {
            other.tell(rounds.message());
            return exchanging;
          }
          return Behaviors.receiveMessage(
              first -> {
                other.tell(rounds.message());
                rounds.take(first);
                other.tell(rounds.message());
                return exchanging;
              });
        });
  }

  /** One bulk copy each way. */
  public static final class Numbers extends SerializerWithStringManifest
      implements ByteBufferSerializer {
    @Override
    public int identifier() {
      return 1000;
    }

    @Override
    public String manifest(Object numbers) {
      return "";
    }

    @Override
    public void toBinary(Object message, ByteBuffer buffer) {
      double[] numbers = (double[]) message;
      buffer.slice().order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(numbers);
      buffer.position(buffer.position() + numbers.length * Double.BYTES);
    }

    @Override
    public Object fromBinary(ByteBuffer buffer, String manifest) {
      double[] numbers = new double[buffer.remaining() / Double.BYTES];
      buffer.slice().order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(numbers);
      return numbers;
    }

    @Override
    public byte[] toBinary(Object message) {
      ByteBuffer buffer = ByteBuffer.allocate(((double[]) message).length * Double.BYTES);
      toBinary(message, buffer);
      return buffer.array();
    }

    @Override
    public Object fromBinary(byte[] bytes, String manifest) {
      return fromBinary(ByteBuffer.wrap(bytes), manifest);
    }
  }
}
