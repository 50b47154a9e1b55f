package axb.runtime.internal.control;

import axb.runtime.Listener;
import axb.runtime.internal.wire.Digest;
import axb.runtime.internal.wire.Packet;
import axb.runtime.internal.wire.Packet.HandshakePart;
import axb.runtime.internal.wire.Packet.HandshakeRequest;
import axb.runtime.internal.wire.Packet.Status;
import axb.runtime.internal.wire.RemoteFailure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The other processes of a job: who they are now, their handshakes, and which are silent. */
final class Peers {
  private static final long REMINDER = 60_000;

  private final NodeSpec node;
  private final BiConsumer<Integer, Packet> network;
  private final Listener listener;
  private final byte[] handshake;
  private final List<Peer> peers = new ArrayList<>();
  private final Map<Long, Peer> bySignature = new HashMap<>();
  private List<Peer> announced = List.of();
  private long sinceAnnounced;
  private long epoch;
  private boolean warnedOfUnknownSender;

  Peers(NodeSpec node, BiConsumer<Integer, Packet> network, Listener listener) {
    this.node = node;
    this.network = network;
    this.listener = listener;
    this.handshake = node.handshake().toBytes();
    for (int process = 0; process < node.placement().processes(); process++) {
      if (process != node.self()) {
        Peer peer = new Peer(process);
        peers.add(peer);
        bySignature.put(node.placement().signature(process), peer);
      }
    }
  }

  List<Peer> list() {
    return peers;
  }

  long epoch() {
    return epoch;
  }

  boolean all(Predicate<Status> condition) {
    return peers.stream().map(Peer::status).allMatch(condition);
  }

  /** Like {@link #all}, but passes over the processes that have been silent for a while. */
  boolean allListening(Predicate<Status> condition) {
    return peers.stream().filter(Peer::isListening).map(Peer::status).allMatch(condition);
  }

  /** Returns one value for each process, in their order. */
  <T> List<T> gather(T own, Function<Peer, T> theirs) {
    List<T> all = new ArrayList<>(peers.stream().map(theirs).toList());
    all.add(node.self(), own);
    return all;
  }

  @Nullable Peer signedBy(long signature) {
    Peer peer = bySignature.get(signature);
    if (peer == null && !warnedOfUnknownSender) {
      warnedOfUnknownSender = true;
      listener.warn(
          "A process whose address is not in this job is calling this one. It is ignored.");
    }
    return peer;
  }

  /**
   * Takes a status. If its sender has replaced an earlier process, a new epoch begins. A late
   * status of a dead process can make one peer switch to it and back. That peer has then dropped
   * its agents, and the higher epoch, which all take over, makes the others start a new attempt
   * too.
   */
  void update(Peer peer, Status status) {
    boolean replaced = peer.isKnown() && peer.status().incarnation() != status.incarnation();
    epoch = Math.max(epoch + (replaced ? 1 : 0), status.epoch());
    peer.update(status);
    askForMore(peer);
  }

  void answer(Peer peer, HandshakeRequest ask) {
    int total = handshake.length;
    if (ask.offset() >= 0 && ask.offset() < total) {
      int end = ask.offset() + Math.min(HandshakePart.MOST_BYTES, total - ask.offset());
      byte[] bytes = Arrays.copyOfRange(handshake, ask.offset(), end);
      network.accept(
          peer.process, new HandshakePart(node.incarnation(), ask.offset(), total, bytes));
    }
  }

  void add(Peer peer, HandshakePart part) {
    if (peer.add(part)) {
      askForMore(peer);
      warnOfMismatch(peer);
    }
  }

  /** Returns the attempt that this epoch and these incarnations make, or 0 if some are unknown. */
  long attempt() {
    if (peers.stream().anyMatch(peer -> peer.handshake() == null)) {
      return 0;
    }
    Digest digest = new Digest().add(epoch);
    gather(node.incarnation(), peer -> peer.status().incarnation()).forEach(digest::add);
    return digest.value() | 1;
  }

  /** Returns everyone's handshake, which must have come. */
  List<Handshake> handshakes() {
    return gather(node.handshake(), peer -> Objects.requireNonNull(peer.handshake()));
  }

  private void askForMore(Peer peer) {
    if (peer.handshake() == null) {
      network.accept(peer.process, new HandshakeRequest(peer.bytesOfHandshake()));
    }
  }

  /** The job is refused only once all are there, so a user who waits for one is warned early. */
  private void warnOfMismatch(Peer peer) {
    Handshake theirs = peer.handshake();
    if (theirs != null && peers.stream().anyMatch(Peer::isMissing)) {
      theirs
          .mismatch(peer.process, node.handshake(), node.self(), node.placement())
          .ifPresent(how -> listener.warn("This run cannot start, because " + how + "."));
    }
  }

  /** Reports silent peers, and returns a failure if one is lost. That takes two missed beats. */
  Optional<RemoteFailure> monitor(long millis, boolean hasResult) {
    sinceAnnounced += millis;
    List<Peer> missing = peers.stream().filter(Peer::isMissing).toList();
    List<Peer> back = announced.stream().filter(peer -> !missing.contains(peer)).toList();
    if (!back.isEmpty()) {
      listener.note("Heard from " + names(back) + ".");
    }
    if (!missing.isEmpty() && (!announced.containsAll(missing) || sinceAnnounced >= REMINDER)) {
      announce(missing, hasResult);
    }
    announced = missing;
    long limit = Math.max(node.patience().toMillis(), 2 * Coordinator.HEARTBEAT);
    if (peers.stream().noneMatch(peer -> peer.silence() >= limit)) {
      return Optional.empty();
    }
    long suspicious = Math.min(limit / 2, Peer.QUIET);
    return Optional.of(lost(peers.stream().filter(peer -> peer.silence() >= suspicious).toList()));
  }

  private void announce(List<Peer> missing, boolean hasResult) {
    sinceAnnounced = 0;
    String waiting = names(missing) + " (patience " + patience() + ")";
    if (hasResult) {
      listener.warn(
          "This process has its result. It stays for " + waiting + ", who may still need it.");
    } else if (missing.stream().anyMatch(Peer::isKnown)) {
      listener.warn(
          "No word from " + waiting + ". The run goes on when all are back or restarted.");
    } else {
      listener.note("Waiting for " + waiting + ".");
    }
  }

  private RemoteFailure lost(List<Peer> lost) {
    String advice =
        lost.stream().allMatch(Peer::isKnown)
            ? "start every process again to go on"
            : "check that every process runs and has not stopped with an error of its own, can be"
                + " reached at its address, and "
                + (node.authenticated()
                    ? "lists the same certificates"
                    : "has its key from the same run of axb keys if the job uses TLS");
    return new RemoteFailure(
        RemoteFailure.Kind.LOST,
        "gave up on %s after %s without a word; %s".formatted(names(lost), patience(), advice));
  }

  private String names(List<Peer> some) {
    return some.stream()
        .map(peer -> node.placement().site(peer.process))
        .collect(Collectors.joining(" and "));
  }

  /** Returns the patience as the option --patience takes it. */
  private String patience() {
    long millis = node.patience().toMillis();
    if (millis % 1000 != 0) {
      return millis + "ms";
    }
    long seconds = millis / 1000;
    if (seconds == 0 || seconds % 60 != 0) {
      return seconds + "s";
    }
    return seconds % 3600 == 0 ? seconds / 3600 + "h" : seconds / 60 + "m";
  }
}
