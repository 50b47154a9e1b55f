package axb.app.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import axb.algorithms.Traffic;
import axb.app.internal.cli.Terminal;
import axb.io.Key;
import axb.io.Options;
import axb.runtime.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Brings every process's traffic, warnings and notes to the report of {@code axb cluster}. A node
 * knows only its own, so each of the others tells the parent on standard error, and the parent
 * tells the leader on its standard input. Nothing is added to what the sites send each other.
 */
final class ReportParts {
  /** Starts the line in which a process tells its part. */
  static final String PREFIX = "axb-report-part:";

  private static final Pattern AGENT =
      Pattern.compile(" (\\d{1,9})=(\\d{1,18}),(\\d{1,18}),(\\d{1,18})");

  /** A process that hangs at the very end must not keep the leader from writing the result. */
  private static final int SECONDS_TO_WAIT = 10;

  private ReportParts() {}

  /** The parent's side: gives the leader one line, once all others have told theirs or ended. */
  static void passOn(List<Child> children) {
    Child.aside(() -> tellLeader(children));
  }

  private static void tellLeader(List<Child> children) {
    String line =
        children.stream()
            .skip(1)
            .map(child -> child.reportPart().join())
            .collect(Collectors.joining());
    OutputStream leader = children.get(0).process().getOutputStream();
    try {
      leader.write((line + "\n").getBytes(UTF_8));
      leader.flush();
    } catch (IOException ended) {
      // A leader that has ended has no use for the line.
    }
  }

  /**
   * The node's side: returns the traffic that its report can show. Only the leader of {@code axb
   * cluster} learns more than its own, and only if it has a report to write.
   */
  static SortedMap<Integer, Traffic> share(
      SortedMap<Integer, Traffic> own, Options options, Terminal terminal) {
    if (Child.follows()) {
      System.err.println(line(own) + MessageParts.words(terminal.messages()));
    }
    SortedMap<Integer, Traffic> all = new TreeMap<>(own);
    if (Child.leads() && options.has(Key.REPORT)) {
      String others = Child.FROM_PARENT.completeOnTimeout("", SECONDS_TO_WAIT, SECONDS).join();
      all.putAll(parse(others));
      terminal.keep(MessageParts.parse(others));
    }
    return all;
  }

  /** Returns a result that differs only in the agents whose traffic it knows. */
  static Result share(Result own, Options options, Terminal terminal) {
    SortedMap<Integer, Traffic> all = share(own.trafficByAgent(), options, terminal);
    if (all.equals(own.trafficByAgent())) {
      return own;
    }
    // Unlike a class that forwards each method, this cannot miss one that Result gains later.
    InvocationHandler forward =
        (proxy, method, arguments) ->
            method.getName().equals("trafficByAgent") ? all : method.invoke(own, arguments);
    return (Result)
        Proxy.newProxyInstance(
            Result.class.getClassLoader(), new Class<?>[] {Result.class}, forward);
  }

  private static String line(SortedMap<Integer, Traffic> traffic) {
    StringBuilder line = new StringBuilder(PREFIX);
    traffic.forEach(
        (agent, sent) ->
            line.append(
                " %s=%s,%s,%s".formatted(agent, sent.rounds(), sent.messages(), sent.bytes())));
    return line.toString();
  }

  private static SortedMap<Integer, Traffic> parse(String line) {
    SortedMap<Integer, Traffic> traffic = new TreeMap<>();
    for (Matcher agent = AGENT.matcher(line); agent.find(); ) {
      traffic.put(
          Integer.valueOf(agent.group(1)),
          new Traffic(
              Long.parseLong(agent.group(2)),
              Long.parseLong(agent.group(3)),
              Long.parseLong(agent.group(4))));
    }
    return traffic;
  }
}
