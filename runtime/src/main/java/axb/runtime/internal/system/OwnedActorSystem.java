package axb.runtime.internal.system;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import akka.actor.ActorSystemImpl;
import akka.actor.Props;
import akka.actor.setup.ActorSystemSetup;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Adapter;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * An actor system that belongs to axb, and whose end is always reported, with its cause.
 *
 * <p>On a fatal error Akka either ends the JVM, or tries to terminate and keeps the cause to
 * itself. With a full heap it may never get there. So the error goes to a thread outside Akka,
 * which ends the run whether or not Akka stops. That thread also keeps the JVM alive during the
 * run. Akka's threads are daemons, so a broken system cannot.
 *
 * @param <T> what the top actor understands
 */
public final class OwnedActorSystem<T> {
  /** What the system's owner does at its end. Both are called on the watching thread. */
  public interface Owner {
    /** Acts on a fatal error while the system may still work. It must return within seconds. */
    default void failing(Throwable cause) throws Exception {}

    /** Learns that the system has ended or been given up. It may be called again if it throws. */
    void ended(@Nullable Throwable cause);
  }

  /** Failures reach the caller through the result, so the system neither logs nor ends the JVM. */
  private static final String SETTINGS =
      """
      akka.use-slf4j = off
      akka.loglevel = OFF
      akka.stdout-loglevel = OFF
      akka.log-dead-letters = off
      akka.daemonic = on
      akka.jvm-exit-on-fatal-error = off
      akka.jvm-shutdown-hooks = off
      akka.coordinated-shutdown.run-by-actor-system-terminate = off
      """;

  /** Enough for Artery to flush. An agent deep in a long product is not waited for. */
  private static final long SECONDS_TO_TERMINATE = 3;

  private static final long NANOS_BETWEEN_TRIES = MILLISECONDS.toNanos(100);

  private final FatalErrors errors = new FatalErrors();
  private final CountDownLatch terminated = new CountDownLatch(1);
  private final ActorSystemImpl system;

  /** Starts a system with this top actor. It ends when that stops. Call {@link #watch} next. */
  public OwnedActorSystem(String name, Behavior<T> top, Config config) {
    this(name, top, config, ActorSystemSetup.empty());
  }

  /** Also gives Akka objects, which its settings cannot hold. */
  public OwnedActorSystem(String name, Behavior<T> top, Config config, ActorSystemSetup setup) {
    FatalErrors.reserveHeap();
    Props guardian =
        Adapter.props(() -> Guardian.of(top, errors)).withDispatcher("axb.top-dispatcher");
    system = create(name, guardian, config, setup, errors);
    system.registerOnTermination(
        (Runnable)
            () -> {
              terminated.countDown();
              errors.systemEnded();
            });
    system.start();
    Adapter.toTyped(system.guardian()).tell(Guardian.Start.INSTANCE);
  }

  /** Returns the settings of a system with no network. Akka's defaults are read once. */
  public static Config settings() {
    return ConfigFactory.parseString(SETTINGS)
        .withFallback(ConfigFactory.defaultReference(OwnedActorSystem.class.getClassLoader()));
  }

  /** Akka has no setting for its threads' handler, so this overrides the method that makes it. */
  private static ActorSystemImpl create(
      String name, Props guardian, Config config, ActorSystemSetup setup, FatalErrors handler) {
    return new ActorSystemImpl(
        name, config, loader(), Option.empty(), Option.apply(guardian), setup) {
      @Override
      public Thread.UncaughtExceptionHandler uncaughtExceptionHandler() {
        return handler;
      }
    };
  }

  /** The system's threads keep the caller's context loader, if that knows this very copy of axb. */
  private static ClassLoader loader() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    Class<?> own = OwnedActorSystem.class;
    try {
      return Class.forName(own.getName(), false, context).equals(own)
          ? context
          : own.getClassLoader();
    } catch (ClassNotFoundException | LinkageError unknown) {
      return own.getClassLoader();
    }
  }

  public ActorRef<T> top() {
    return Adapter.toTyped(system.guardian());
  }

  public ActorSystem<?> typed() {
    return Adapter.toTyped(system);
  }

  /** While this holds, a lack of memory that an actor catches is left to that actor's run. */
  public void sharedWhile(BooleanSupplier condition) {
    errors.sharedWhile(condition);
  }

  /** Returns the error that ends the system, if there has been one. */
  public @Nullable Throwable fatalError() {
    return errors.first();
  }

  /** Starts the thread that tells the owner of the end. */
  public void watch(Owner owner) {
    Thread thread = new Thread(() -> awaitEnd(owner), "axb-watch");
    thread.setDaemon(false);
    thread.start();
  }

  /** Ends the system, and waits a few seconds at most. */
  public void terminate() {
    system.terminate();
    try {
      if (!terminated.await(SECONDS_TO_TERMINATE, SECONDS)) {
        errors.systemEnded();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void awaitEnd(Owner owner) {
    try {
      errors.await();
      Throwable cause = errors.first();
      if (cause != null && terminated.getCount() > 0) {
        owner.failing(cause);
      }
    } catch (Throwable another) {
      errors.report(another);
    }
    while (!end(owner)) {
      LockSupport.parkNanos(NANOS_BETWEEN_TRIES);
    }
  }

  /** Returns false if there was no memory to do it. Actors that stop set some free. */
  private boolean end(Owner owner) {
    try {
      if (terminated.getCount() > 0) {
        terminate();
      }
    } catch (Throwable another) {
      errors.report(another);
    }
    try {
      owner.ended(errors.first());
      return true;
    } catch (OutOfMemoryError full) {
      errors.report(full);
      return false;
    }
  }
}
