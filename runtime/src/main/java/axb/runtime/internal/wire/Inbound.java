package axb.runtime.internal.wire;

/** What the actor of a process understands: a {@link Parcel}, or news from its own threads. */
public interface Inbound {}
