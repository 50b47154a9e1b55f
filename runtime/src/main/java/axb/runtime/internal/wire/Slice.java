package axb.runtime.internal.wire;

/** A run of numbers in an array, which is shared and not copied. */
public record Slice(double[] numbers, int from, int length) {
  public static Slice of(double... numbers) {
    return new Slice(numbers, 0, numbers.length);
  }

  public Slice first(int count) {
    return new Slice(numbers, from, count);
  }

  public Slice after(int count) {
    return new Slice(numbers, from + count, length - count);
  }
}
