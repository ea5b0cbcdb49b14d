package org.sparserecon.io.fits;

import java.io.IOException;
import org.sparserecon.io.Candidate;
import org.sparserecon.io.ImageFormat;
import org.sparserecon.io.StoredImage;

/** FITS, of which the first image is read. */
public final class FitsFormat implements ImageFormat {
  @Override
  public String name() {
    return "FITS";
  }

  @Override
  public String endings() {
    return "\\.(fits?|fts)";
  }

  @Override
  public boolean recognises(Candidate file) {
    return file.start.startsWith("SIMPLE  =");
  }

  @Override
  public StoredImage read(Candidate file) throws IOException {
    return Fits.read(file.path);
  }
}
