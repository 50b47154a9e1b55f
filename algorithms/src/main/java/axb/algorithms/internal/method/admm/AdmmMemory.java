package axb.algorithms.internal.method.admm;

import axb.algorithms.Penalty;
import axb.algorithms.plugin.Layout;

/** The heap that one agent of {@code admm} needs. */
final class AdmmMemory {
  private static final double OBJECTS = 8_000;
  private static final double OBJECTS_PER_EDGE = 450;

  /** Each edge has z, its value at the window's start, and two messages. */
  private static final int PER_EDGE = 4;

  /** The local solve has a matrix's value, its value at the window's start, and work space. */
  private static final int PER_SOLVE = 5;

  /** A dense copy of a block, and its singular vectors on both sides. */
  private static final int PER_BLOCK = 3;

  private AdmmMemory() {}

  /** Returns what does not depend on the agent's neighbours. */
  static double bytes(Layout given, int agent, Penalty penalty) {
    Layout size = AgentData.oriented(given);
    double F = (double) size.ofF().size(agent) * (size.structure().rowsOfF() ? size.q() : size.m());
    double proximal = penalty.isNone() ? 0 : (PER_EDGE + 1.0) * size.r() * size.p();
    double numbers = PER_SOLVE * message(size) + PER_BLOCK * blocks(size, agent);
    return OBJECTS + Double.BYTES * (numbers + 2 * F + proximal);
  }

  static double bytesPerNeighbour(Layout given, double messagesHeld) {
    return OBJECTS_PER_EDGE + (PER_EDGE + messagesHeld) * bytesOfMessage(given);
  }

  static double bytesOfMessage(Layout given) {
    return Double.BYTES * message(AgentData.oriented(given));
  }

  private static double message(Layout size) {
    double m = size.m();
    double r = size.r();
    if (AgentData.isRegression(size)) {
      return r * size.q();
    }
    return switch (size.structure()) {
      case RRR -> 2 * r * size.q();
      case RCC -> (r + m) * size.p();
      case CCR -> r * size.p() + (r + m) * size.q();
      default -> (r + m) * size.q();
    };
  }

  private static double blocks(Layout size, int agent) {
    double A = (double) size.ofA().size(agent) * (size.structure().rowsOfA() ? size.r() : size.m());
    double B = (double) size.ofB().size(agent) * (size.structure().rowsOfB() ? size.q() : size.p());
    return (size.term(0).identityA() ? 0 : A) + (size.identityB() ? 0 : B);
  }
}
