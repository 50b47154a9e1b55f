package axb.algorithms;

/**
 * What one agent, or the whole network, has sent. Acknowledgements and resends do not count.
 *
 * @param rounds the longest chain of messages, each sent after the one before was consumed
 * @param messages the number of messages
 * @param bytes their size, at 8 bytes a number
 */
public record Traffic(long rounds, long messages, long bytes) {}
