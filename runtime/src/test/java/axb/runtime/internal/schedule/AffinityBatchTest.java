package axb.runtime.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AffinityBatchTest {
  private final List<Runnable> pool = new ArrayList<>();
  private final ThreadLocal<AffinityBatch> current = new ThreadLocal<>();
  private final List<Integer> ran = new ArrayList<>();

  private Runnable mailbox(int number) {
    return () -> ran.add(number);
  }

  @Test
  void aFullBatchTurnsAwayStrangersButNotMembers() {
    Runnable first = mailbox(0);
    AffinityBatch batch = new AffinityBatch(first, pool::add, current);
    for (int k = 1; k < AffinityBatch.MOST_MEMBERS; k++) {
      assertThat(batch.admit(mailbox(k))).isTrue();
    }
    assertThat(batch.admit(mailbox(-1))).isFalse();
    assertThat(batch.admit(first)).isTrue();
    batch.run();
    assertThat(ran).hasSize(AffinityBatch.MOST_MEMBERS + 1).startsWith(0, 1, 2).endsWith(0);
    assertThat(pool).isEmpty();
    assertThat(current.get()).isNull();
  }

  @Test
  void anAgentThatNeverRestsLetsOtherTasksHaveATurn() {
    Runnable restless =
        new Runnable() {
          @Override
          public void run() {
            current.get().admit(this);
          }
        };
    AffinityBatch batch = new AffinityBatch(restless, pool::add, current);
    batch.run();
    assertThat(pool).containsExactly(batch);
  }

  @Test
  void anErrorInOneMailboxLosesNoOther() {
    Runnable failing =
        () -> {
          throw new OutOfMemoryError();
        };
    AffinityBatch batch = new AffinityBatch(failing, pool::add, current);
    batch.admit(mailbox(1));
    assertThatThrownBy(batch::run).isInstanceOf(OutOfMemoryError.class);
    pool.get(0).run();
    assertThat(ran).containsExactly(1);
  }
}
