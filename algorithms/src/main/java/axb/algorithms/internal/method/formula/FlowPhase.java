package axb.algorithms.internal.method.formula;

import axb.algorithms.internal.network.Channel;
import axb.algorithms.plugin.Message;
import axb.algorithms.plugin.Step;
import axb.algorithms.plugin.Step.Unit;
import java.util.List;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** One exchange with all neighbours, the local work after it, and then the next phase. */
final class FlowPhase implements Function<List<Message>, Step<Unit>> {
  private static final Step<Unit> DONE = Step.done();

  /** A matrix whose Laplacian is taken. A variable sends the buffer that it points at. */
  record Sent(DMatrixRMaj matrix, @Nullable FlowVariable variable) {
    DMatrixRMaj outgoing() {
      return variable == null ? matrix : variable.value();
    }
  }

  private final Channel channel;
  private final List<Sent> sent;
  private final FlowInbox inbox;
  private final List<Runnable> work;
  private final @Nullable FlowPhase next;
  private boolean measuring;

  FlowPhase(
      Channel channel,
      List<Sent> sent,
      FlowInbox inbox,
      List<Runnable> work,
      @Nullable FlowPhase next) {
    this.channel = channel;
    this.sent = List.copyOf(sent);
    this.inbox = inbox;
    this.work = List.copyOf(work);
    this.next = next;
  }

  Channel channel() {
    return channel;
  }

  List<Sent> sent() {
    return sent;
  }

  FlowInbox inbox() {
    return inbox;
  }

  List<Runnable> work() {
    return work;
  }

  private Channel inUse() {
    return measuring ? channel.forMeasuring() : channel;
  }

  Step<Unit> begin(boolean forMeasuring) {
    measuring = forMeasuring;
    DMatrixRMaj[] matrices = new DMatrixRMaj[sent.size()];
    for (int k = 0; k < matrices.length; k++) {
      matrices[k] = sent.get(k).outgoing();
    }
    return inUse().exchange(Message.of(matrices)).then(this);
  }

  @Override
  public Step<Unit> apply(List<Message> received) {
    inbox.take(received, inUse().weights());
    for (int k = 0; k < work.size(); k++) {
      work.get(k).run();
    }
    return next == null ? DONE : next.begin(measuring);
  }
}
