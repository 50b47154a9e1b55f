/**
 * One side of the exchange that both programs make: send a message, wait for the other side's, and
 * again. After a warm-up it prints the seconds of the timed rounds and a sum of what it received.
 *
 * <p>Arguments: this side (0 or 1), both ports, numbers in a message, warm rounds, timed rounds.
 */
final class Rounds {
  final int side;
  final int[] ports;

  private final double[][] buffers;
  private final int warm;
  private final int timed;
  private int round;
  private long start;
  private double sum;

  Rounds(String[] arguments) {
    side = Integer.parseInt(arguments[0]);
    ports = new int[] {Integer.parseInt(arguments[1]), Integer.parseInt(arguments[2])};
    buffers = new double[2][Integer.parseInt(arguments[3])];
    warm = Integer.parseInt(arguments[4]);
    timed = Integer.parseInt(arguments[5]);
  }

  /** Returns this round's message. The buffer of round k is free again in round k + 2. */
  double[] message() {
    double[] numbers = buffers[round % 2];
    numbers[round % numbers.length] = round;
    return numbers;
  }

  /** Takes the other side's message, and returns whether another round follows. */
  boolean take(double[] numbers) {
    sum += numbers[round % numbers.length];
    round++;
    if (round == warm) {
      start = System.nanoTime();
    } else if (round == warm + timed) {
      System.out.println((System.nanoTime() - start) / 1e9 + " " + sum);
    }
    return round < warm + timed;
  }
}
