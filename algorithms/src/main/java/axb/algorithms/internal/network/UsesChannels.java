package axb.algorithms.internal.network;

import axb.algorithms.Settings;
import axb.algorithms.plugin.Layout;
import axb.algorithms.plugin.Method;

/** A method whose own exchanges go through {@link Channel}s. Others refuse an imperfect network. */
public interface UsesChannels extends Method {
  /**
   * Returns about how many bytes of heap an agent needs for each neighbour, beside its {@link
   * #memory}.
   *
   * @param held see {@link Imperfections#messagesHeld}
   */
  double memoryPerNeighbour(Layout layout, int agent, Settings settings, double held);

  /** Returns about how many bytes one of an agent's messages has. */
  double bytesOfMessage(Layout layout, int agent, Settings settings);
}
