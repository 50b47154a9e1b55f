package axb.algorithms.internal.engine;

import axb.algorithms.Blocks;
import axb.algorithms.Graph;
import axb.algorithms.Settings;
import axb.algorithms.plugin.Method;
import org.jspecify.annotations.Nullable;

/**
 * All that an agent is given. It learns the rest from messages.
 *
 * @param resume where to go on from, or {@code null} to start; the same savepoint at every agent
 */
public record Assignment(
    int id, Graph graph, Blocks blocks, Settings settings, Method method, @Nullable Saved resume) {}
