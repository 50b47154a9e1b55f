package axb.algorithms;

import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;

/**
 * How to solve: everything that decides the result except the data and the graph. Immutable; each
 * {@code with} method returns a changed copy. A method passes over settings that it has no use for.
 */
public final class Settings {
  private Structure structure = Structure.RRR;
  private String method = "flow";
  private Integrator integrator = Integrator.RK4;
  private OptionalDouble step = OptionalDouble.empty();
  private boolean scaling = true;
  private Init init = Init.Named.ZERO;
  private long seed;
  private OptionalDouble tolerance = OptionalDouble.empty();
  private OptionalLong ticks = OptionalLong.empty();
  private OptionalDouble time = OptionalDouble.empty();
  private long maxTicks = 10_000_000;

  private Settings() {}

  /** Returns the paper's flow in RRR with RK4, from zero, scaled, with a step the agents choose. */
  public static Settings defaults() {
    return new Settings();
  }

  /** Sets how A, B and F are split. */
  public Settings withStructure(Structure value) {
    return with(copy -> copy.structure = value);
  }

  /** Sets the method: {@code flow}, {@code qr}, {@code lsqr} or the name of a plug-in. */
  public Settings withMethod(String value) {
    return with(copy -> copy.method = value);
  }

  /** Sets a flow's integrator. */
  public Settings withIntegrator(Integrator value) {
    return with(copy -> copy.integrator = value);
  }

  /** Fixes a flow's step. That turns scaling off, unless the start is a scaled state. */
  public Settings withStep(double value) {
    return with(copy -> copy.step = positive("step", value));
  }

  /** Makes a flow run the paper's equations on the data and edge weights as given. */
  public Settings withoutScaling() {
    return with(copy -> copy.scaling = false);
  }

  /** Sets where a flow starts. */
  public Settings withInit(Init value) {
    return with(copy -> copy.init = value);
  }

  /** Sets the seed of whatever is random. */
  public Settings withSeed(long value) {
    return with(copy -> copy.seed = value);
  }

  /** Replaces the method's own tolerance. */
  public Settings withTolerance(double value) {
    return with(copy -> copy.tolerance = positive("tol", value));
  }

  /** Makes a flow run exactly this many ticks. Replaces {@link #withTime}. */
  public Settings withTicks(long value) {
    return with(
        copy -> {
          copy.ticks = OptionalLong.of(count("ticks", value));
          copy.time = OptionalDouble.empty();
        });
  }

  /** Makes a flow run to exactly this time. Replaces {@link #withTicks}. */
  public Settings withTime(double value) {
    return with(
        copy -> {
          copy.time = positive("time", value);
          copy.ticks = OptionalLong.empty();
        });
  }

  /** Sets the number of ticks or iterations after which the method gives up. */
  public Settings withMaxTicks(long value) {
    return with(copy -> copy.maxTicks = count("max-ticks", value));
  }

  /** Returns how A, B and F are split. */
  public Structure structure() {
    return structure;
  }

  /** Returns the method's name. */
  public String method() {
    return method;
  }

  /** Returns a flow's integrator. */
  public Integrator integrator() {
    return integrator;
  }

  /** Returns a flow's step, or nothing if the agents choose it. */
  public OptionalDouble step() {
    return step;
  }

  /** Returns false if {@link #withoutScaling} was asked for. */
  public boolean scaling() {
    return scaling;
  }

  /** Returns where a flow starts. */
  public Init init() {
    return init;
  }

  /** Returns the seed of whatever is random. */
  public long seed() {
    return seed;
  }

  /** Returns the tolerance, or nothing for the method's own. */
  public OptionalDouble tolerance() {
    return tolerance;
  }

  /** Returns the exact number of ticks to run, if there is one. */
  public OptionalLong ticks() {
    return ticks;
  }

  /** Returns the exact time to run to, if there is one. */
  public OptionalDouble time() {
    return time;
  }

  /** Returns the number of ticks or iterations after which the method gives up. */
  public long maxTicks() {
    return maxTicks;
  }

  private Settings with(Consumer<Settings> change) {
    Settings copy = new Settings();
    copy.structure = structure;
    copy.method = method;
    copy.integrator = integrator;
    copy.step = step;
    copy.scaling = scaling;
    copy.init = init;
    copy.seed = seed;
    copy.tolerance = tolerance;
    copy.ticks = ticks;
    copy.time = time;
    copy.maxTicks = maxTicks;
    change.accept(copy);
    return copy;
  }

  private static OptionalDouble positive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InputException(name + " must be a positive number, not " + value);
    }
    return OptionalDouble.of(value);
  }

  private static long count(String name, long value) {
    if (value < 0) {
      throw new InputException(name + " must be 0 or more, not " + value);
    }
    return value;
  }
}
