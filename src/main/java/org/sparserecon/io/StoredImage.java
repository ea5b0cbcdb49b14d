package org.sparserecon.io;

import ij.measure.Calibration;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sparserecon.Warning;

/** An image file whose header has been read and checked. Its reader adds what else it states. */
public final class StoredImage {
  public final ImageLayout layout;
  public final NumberType type;
  public final Planes planes;

  /** What the user should hear of the way in which it was read. */
  public final List<String> notes = new ArrayList<>();

  public final List<Warning> warnings = new ArrayList<>();

  /** The other files that it is read from. No output may replace them. */
  public final Set<Path> parts = new LinkedHashSet<>();

  /** The layout's calibration, plus any function from stored values to real ones. */
  public Calibration calibration;

  public StatedOptics optics = StatedOptics.NONE;

  /** Null unless the image's slices are the views of a scan. */
  public StoredScan scan;

  public StoredImage(ImageLayout layout, NumberType type, Planes planes) {
    this.layout = layout;
    this.type = type;
    this.planes = planes;
    calibration = layout.calibration();
  }

  public void warn(FileWarning kind, String message) {
    warnings.add(Warning.of(kind, message));
  }
}
