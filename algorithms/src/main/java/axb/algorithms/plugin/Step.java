package axb.algorithms.plugin;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The rest of one agent's computation, as a value: it is either done, or an exchange with
 * neighbours, or one step followed by another. A step does no I/O; the runtime carries it out.
 *
 * <p>A loop is a method that returns {@code step.then(x -> again())}. It needs no stack.
 *
 * @param <T> what the step ends with
 */
public sealed interface Step<T> {
  /** The result of a step that has nothing to return. */
  enum Unit {
    /** The only value. */
    UNIT
  }

  /**
   * A step that needs no more messages.
   *
   * @param <T> the type of the result
   * @param value the result
   */
  record Done<T>(T value) implements Step<T> {}

  /**
   * Sends a message, then waits at the barrier. It ends with the next message of each awaited
   * neighbour, in the order of {@code from}.
   *
   * @param to the neighbours that get the message; may be empty
   * @param message what they get
   * @param from the neighbours to wait for; may be empty
   */
  record Exchange(List<Integer> to, Message message, List<Integer> from)
      implements Step<List<Message>> {}

  /**
   * One step after another.
   *
   * @param <S> what the first ends with
   * @param <T> what the second ends with
   * @param first the first step
   * @param next makes the second step from the result of the first
   */
  record Then<S, T>(Step<S> first, Function<? super S, Step<T>> next) implements Step<T> {}

  /** Returns a step that ends at once with this value. */
  static <T> Step<T> done(T value) {
    return new Done<>(value);
  }

  /** Returns a step that ends at once. */
  static Step<Unit> done() {
    return done(Unit.UNIT);
  }

  /** Returns a step that is made anew each time that it is carried out. */
  static <T> Step<T> later(Supplier<Step<T>> step) {
    return done().then(unit -> step.get());
  }

  /** Returns this step followed by the one that {@code next} makes from its result. */
  default <U> Step<U> then(Function<? super T, Step<U>> next) {
    return new Then<>(this, next);
  }

  /** Returns this step followed by a local computation on its result. */
  default <U> Step<U> map(Function<? super T, ? extends U> function) {
    return then(value -> done(function.apply(value)));
  }
}
