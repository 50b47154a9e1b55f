package axb.algorithms.internal.engine;

import axb.algorithms.Traffic;
import axb.algorithms.plugin.Answer;
import axb.algorithms.plugin.Layout;

/** What one agent ends with: the common answer, its own traffic and the whole network's. */
public record Outcome(int agent, Answer answer, Layout layout, Traffic own, Traffic total) {}
