package axb.algorithms.internal.kernel;

/**
 * Puts a native BLAS and LAPACK where netlib will find them. The runtime provides it as a service,
 * because that takes files, which this module does not touch.
 */
public interface NativeLibrary {
  /** Prepares the library, and returns whether it is there. Never throws. */
  boolean install();

  /** Learns that netlib could not bind to the installed library, so that the user can be told. */
  void bindingFailed();

  /** Returns the library's name for the summary. */
  String name();
}
