package axb.runtime.internal.checkpoint;

import axb.algorithms.internal.engine.Saved;
import axb.runtime.internal.agent.Saving;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Gathers what one process's agents save, and passes on each checkpoint once all have done so. */
public final class Collector implements Saving {
  private final int agents;
  private final BooleanSupplier due;
  private final Consumer<List<Saved>> writer;
  private final Map<Long, List<Saved>> byTick = new HashMap<>();

  /** The writer gets the parts in the order of the agents, and must not block. */
  public Collector(int agents, BooleanSupplier due, Consumer<List<Saved>> writer) {
    this.agents = agents;
    this.due = due;
    this.writer = writer;
  }

  @Override
  public boolean enabled() {
    return true;
  }

  @Override
  public boolean due() {
    return due.getAsBoolean();
  }

  @Override
  public synchronized void save(Saved saved) {
    long tick = saved.snapshot().tick();
    List<Saved> parts = byTick.computeIfAbsent(tick, first -> new ArrayList<>());
    parts.add(saved);
    if (parts.size() == agents) {
      byTick.remove(tick);
      parts.sort(Comparator.comparingInt(Saved::agent));
      writer.accept(parts);
    }
  }
}
