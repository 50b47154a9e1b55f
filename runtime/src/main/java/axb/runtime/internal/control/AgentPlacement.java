package axb.runtime.internal.control;

import axb.runtime.internal.wire.Digest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Which process hosts which agent. Processes are numbered from 0 in the order of their agents. */
public final class AgentPlacement {
  private static final int MOST_NAMES = 4;

  private final List<String> addresses = new ArrayList<>();
  private final List<List<Integer>> agents = new ArrayList<>();
  private final int[] processOfAgent;
  private final List<String> names;

  /** Takes each agent's address, in the order of the agents. */
  public AgentPlacement(List<String> addressOfAgent) {
    this(addressOfAgent, List.of());
  }

  private AgentPlacement(List<String> addressOfAgent, List<String> names) {
    this.names = List.copyOf(names);
    Map<String, Integer> numbers = new HashMap<>();
    processOfAgent = new int[addressOfAgent.size()];
    for (int i = 0; i < processOfAgent.length; i++) {
      String address = addressOfAgent.get(i);
      if (numbers.putIfAbsent(address, addresses.size()) == null) {
        addresses.add(address);
        agents.add(new ArrayList<>());
      }
      processOfAgent[i] = numbers.getOrDefault(address, 0);
      agents.get(processOfAgent[i]).add(i + 1);
    }
  }

  /** Puts all agents in one process that has no address. */
  public static AgentPlacement together(int agents) {
    return new AgentPlacement(Collections.nCopies(agents, ""));
  }

  /** Returns the same placement with each agent's name, which only messages use. */
  public AgentPlacement named(List<String> nameOfAgent) {
    return new AgentPlacement(
        Arrays.stream(processOfAgent).mapToObj(this::address).toList(), nameOfAgent);
  }

  public int processes() {
    return addresses.size();
  }

  public int processOf(int agent) {
    return processOfAgent[agent - 1];
  }

  public String address(int process) {
    return addresses.get(process);
  }

  public List<Integer> agents(int process) {
    return Collections.unmodifiableList(agents.get(process));
  }

  /** Returns the number that identifies a process as the sender of a wire message. */
  public long signature(int process) {
    return new Digest().add(address(process)).value();
  }

  /** Returns words such as "agents 1-3, 7 at host:25521". */
  public String describe(int process) {
    String address = address(process);
    return name(agents(process)) + (address.isEmpty() ? "" : " at " + address);
  }

  /**
   * Returns words such as "site north". Where an agent has no name, or a number from a graph file
   * that could pass for another agent's, it returns those of {@link #describe}.
   */
  public String site(int process) {
    List<String> own =
        names.isEmpty()
            ? List.of("")
            : agents(process).stream().map(agent -> names.get(agent - 1)).distinct().toList();
    if (own.stream().anyMatch(name -> name.matches("[0-9]*"))) {
      return describe(process);
    }
    int shown = Math.min(own.size(), MOST_NAMES);
    return (own.size() == 1 ? "site " : "sites ")
        + String.join(", ", own.subList(0, shown))
        + (shown < own.size() ? " and " + (own.size() - shown) + " more" : "");
  }

  /** Returns words such as "agents 1-3, 7", for numbers in ascending order. */
  public static String name(List<Integer> agents) {
    StringJoiner runs = new StringJoiner(", ", agents.size() == 1 ? "agent " : "agents ", "");
    int start = 0;
    for (int end = 0; end < agents.size(); end++) {
      if (end + 1 == agents.size() || agents.get(end + 1) != agents.get(end) + 1) {
        runs.add(agents.get(start) + (end == start ? "" : "-" + agents.get(end)));
        start = end + 1;
      }
    }
    return runs.toString();
  }

  String digest() {
    Digest digest = new Digest();
    addresses.forEach(digest::add);
    for (int process : processOfAgent) {
      digest.add(process);
    }
    return digest.hex();
  }
}
