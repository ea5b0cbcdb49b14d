package org.sparserecon.io.mrc;

import java.io.IOException;
import org.sparserecon.io.Candidate;
import org.sparserecon.io.ImageFormat;
import org.sparserecon.io.StoredImage;

/** MRC. Old files have no mark, and are known by their names. */
public final class MrcFormat implements ImageFormat {
  @Override
  public String name() {
    return "MRC";
  }

  @Override
  public String endings() {
    return "\\.(mrcs?|st|ali|rec)";
  }

  @Override
  public boolean recognises(Candidate file) {
    return file.start.startsWith("MAP", 208) || (isNamed(file.path) && !file.start.isEmpty());
  }

  @Override
  public StoredImage read(Candidate file) throws IOException {
    return Mrc.read(file.path);
  }
}
