package axb.io.internal.input;

import axb.algorithms.InputException;
import axb.io.internal.format.common.Input;
import axb.io.internal.format.common.Request;
import axb.io.internal.format.matlab.Brackets;
import axb.io.internal.format.matlab.Mat4;
import axb.io.internal.format.matlab.Mat5;
import axb.io.internal.format.mtx.MatrixMarket;
import axb.io.internal.format.numpy.Npy;
import axb.io.internal.format.numpy.Npz;
import axb.io.internal.format.numpy.PackedMatrix;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.ejml.data.DMatrix;

/** The formats of matrix files, told apart by their content, since pipes have no extension. */
public enum Format {
  DELIMITED,
  BRACKETS,
  MATRIX_MARKET,
  NPY,
  NPZ,
  PACKED,
  MAT4,
  MAT5;

  /** A format that is not read: how its files start, and what to do instead. */
  private record Foreign(String magic, String advice) {}

  private static final List<Foreign> FOREIGN =
      List.of(
          new Foreign("\211HDF", "an HDF5 file; save the matrix as .npy, or as .mat with -v7"),
          new Foreign("Octave-1-", "in Octave's own binary format; save it again with -v7"),
          new Foreign("\320\317\021\340", "a workbook; save the sheet as CSV"),
          new Foreign("PAR1\025", "a Parquet file; save the table as CSV"),
          new Foreign("RDX3\n", "an R workspace; save the matrix with write.csv"),
          new Foreign("RDX2\n", "an R workspace; save the matrix with write.csv"),
          new Foreign("X\n\0\0", "an R object; save the matrix with write.csv"),
          new Foreign("BZh91AY", "packed with bzip2; unpack it, or use gzip"),
          new Foreign("\3757zXZ", "packed with xz; unpack it, or use gzip"),
          new Foreign("(\265/\375", "packed with zstd; unpack it, or use gzip"),
          new Foreign("version https://git-lfs", "a Git LFS pointer; fetch it with git lfs pull"),
          new Foreign("<!DOCTYPE html", "a web page; download the data file itself"));

  /** Returns a file's format, or refuses it with advice on how to save it. */
  public static Format of(Input input) throws IOException {
    String head = input.head();
    for (Foreign foreign : FOREIGN) {
      if (head.startsWith(foreign.magic())) {
        throw new InputException("this is " + foreign.advice());
      }
    }
    if (head.startsWith(Npy.MAGIC)) {
      return NPY;
    }
    if (head.startsWith(PackedMatrix.MAGIC)) {
      return PACKED;
    }
    if (head.startsWith(Npz.MAGIC)) {
      return NPZ;
    }
    if (head.indexOf(0) < 0) {
      return ofText(input);
    }
    if (Mat5.isHdf5(head)) {
      throw new InputException("this is a MATLAB v7.3 file; save it again with -v7");
    }
    return Mat5.recognises(head) ? MAT5 : Mat4.recognises(head) ? MAT4 : ofText(input);
  }

  private static Format ofText(Input input) throws IOException {
    String head = input.textHead();
    if (head.indexOf(0) >= 0) {
      throw new InputException(
          "it has NUL characters, so it is neither text nor a whole .npy, .npz or .mat file");
    }
    // Without its banner, a list of coordinates would pass for a table of three columns.
    if (input.isNamed(".mtx") || (head.indexOf('%') >= 0 && MatrixMarket.recognises(head))) {
      return MATRIX_MARKET;
    }
    return head.indexOf('[') >= 0 && Brackets.recognises(head) ? BRACKETS : DELIMITED;
  }

  /**
   * Reads a whole matrix. Delimited text has a reader of its own, since it has names and a dialect.
   */
  DMatrix read(Request request) throws IOException {
    return switch (this) {
      case BRACKETS -> Brackets.read(request);
      case MATRIX_MARKET -> MatrixMarket.read(request);
      case NPY -> npy(request);
      case NPZ -> Npz.read(request);
      case PACKED -> PackedMatrix.read(request.input()).values();
      case MAT4 -> Mat4.read(request);
      case MAT5 -> Mat5.read(request);
      case DELIMITED -> throw new IllegalStateException("delimited text is read by CsvReader");
    };
  }

  private static DMatrix npy(Request request) throws IOException {
    try (InputStream in = request.input().bytes()) {
      return Npy.read(in, request.input().mostBytes());
    }
  }

  /** Returns whether a file holds variables, so that a selector starts with a variable's name. */
  boolean hasVariables() {
    return this == NPZ || this == MAT4 || this == MAT5;
  }
}
