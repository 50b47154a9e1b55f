package axb.algorithms.internal.operator;

import axb.algorithms.plugin.Agent;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Says that A and F are factors of rows, and what the search for offsets cannot read from them. If
 * the means come first, the tree's root holds the only factor, which is scaled so that its columns'
 * norms are the root mean squares of the rows'.
 *
 * @param meansFirst whether its first row has the means, and the others stand for the deviations
 *     from them. Otherwise no column has an offset.
 * @param inexact the columns of A that had anything but exact whole numbers
 * @param evenRows whether it is known that no few rows of A outweighed the others
 */
public record PooledForm(boolean meansFirst, Set<Integer> inexact, boolean evenRows) {
  /** The form of rows that have neither offsets nor a few that outweigh the others. */
  public static final PooledForm ORDINARY = new PooledForm(false, Set.of(), true);

  /** Describes rows whose lengths were not examined. */
  public PooledForm(boolean meansFirst, Set<Integer> inexact) {
    this(meansFirst, inexact, false);
  }

  /** An agent whose blocks may be pooled ones. */
  public interface Owner {
    @Nullable PooledForm pooledForm();
  }

  static @Nullable PooledForm of(Agent agent) {
    return agent instanceof Owner owner ? owner.pooledForm() : null;
  }

  /** Returns whether a number is whole, and small enough that it was not rounded to be so. */
  public static boolean isExact(double x) {
    return x == Math.rint(x) && Math.ulp(x) <= 1;
  }
}
