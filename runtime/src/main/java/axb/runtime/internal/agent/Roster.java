package axb.runtime.internal.agent;

import akka.actor.typed.ActorRef;
import axb.algorithms.internal.engine.Assignment;
import axb.runtime.AgentActor;
import axb.runtime.Listener;
import java.util.List;
import java.util.Map;

/**
 * What one process does in one attempt.
 *
 * @param hosted its agents, in ascending order
 * @param remote for each of their neighbours in another process, an actor that forwards to it
 */
public record Roster(
    List<Assignment> hosted,
    Map<Integer, ActorRef<AgentActor.Command>> remote,
    Saving saving,
    Listener listener) {}
