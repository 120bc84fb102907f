package org.erpsep.mat;

import java.io.IOException;
import java.io.OutputStream;

/** Something that can be written as a MATLAB array. */
public interface MatValue {
  Header header();

  /** The bytes that {@link #writeContents} writes. */
  long contentBytes();

  /** Writes all that follows the array's name, padded to eight bytes. */
  void writeContents(OutputStream out) throws IOException;
}
