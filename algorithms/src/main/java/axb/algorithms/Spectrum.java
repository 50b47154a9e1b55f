package axb.algorithms;

/**
 * What a factorisation tells of A or of B.
 *
 * @param rank the numerical rank
 * @param condition the ratio of the largest singular value to the smallest one that counts towards
 *     the rank, with unit columns in A and unit rows in B
 */
public record Spectrum(int rank, double condition) {}
