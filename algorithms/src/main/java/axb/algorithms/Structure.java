package axb.algorithms;

import java.util.Arrays;
import java.util.Locale;

/** How A, B and F are split, in that order: R for row blocks, C for column blocks. */
public enum Structure {
  /** A by rows, B and F by columns. */
  RCC,
  /** All three by rows. */
  RRR,
  /** A and B by columns, F by rows. */
  CCR,
  /** A by columns, B and F by rows. */
  CRR,
  /** The transpose of {@link #RCC}. */
  RCR,
  /** The transpose of {@link #RRR}. */
  CCC,
  /** The transpose of {@link #CCR}. */
  RRC,
  /** The transpose of {@link #CRR}. */
  CRC;

  /** Returns the structure of this name, in any letter case. */
  public static Structure of(String name) {
    try {
      return valueOf(name.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "'" + name + "' is not a structure; choose from " + Arrays.toString(values()), e);
    }
  }

  /** Returns whether the agents hold row blocks of A. */
  public boolean rowsOfA() {
    return name().charAt(0) == 'R';
  }

  /** Returns whether the agents hold row blocks of B. */
  public boolean rowsOfB() {
    return name().charAt(1) == 'R';
  }

  /** Returns whether the agents hold row blocks of F. */
  public boolean rowsOfF() {
    return name().charAt(2) == 'R';
  }

  /** Returns the structure of BᵀXᵀAᵀ = Fᵀ when every agent transposes its own blocks. */
  public Structure transposed() {
    return switch (this) {
      case RCC -> RCR;
      case RRR -> CCC;
      case CCR -> RRC;
      case CRR -> CRC;
      case RCR -> RCC;
      case CCC -> RRR;
      case RRC -> CCR;
      case CRC -> CRR;
    };
  }
}
