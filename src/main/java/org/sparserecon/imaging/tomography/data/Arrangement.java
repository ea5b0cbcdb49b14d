package org.sparserecon.imaging.tomography.data;

import java.io.Serializable;
import java.util.Arrays;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.array.VolumeSink;
import org.sparserecon.array.VolumeSource;

/** Which axes of an image are the detector's columns, the views and the detector's rows. */
public final class Arrangement implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Shape image;
  private final boolean sinograms;
  private final boolean horizontal;

  /** A plane is a sinogram or a projection. With a horizontal axis it is transposed. */
  Arrangement(Shape image, boolean sinograms, boolean horizontal) {
    this.image = image;
    this.sinograms = sinograms;
    this.horizontal = horizontal;
  }

  public int bins() {
    return horizontal ? image.height : image.width;
  }

  public int views() {
    return sinograms ? lines() : image.depth;
  }

  /** The detector's rows, each of which gives a slice. */
  public int rows() {
    return sinograms ? image.depth : lines();
  }

  private int lines() {
    return horizontal ? image.width : image.height;
  }

  /** The arrangement of flats or darks for this scan; null if they show another detector. */
  public Arrangement ofExposures(Shape exposures) {
    for (boolean asSinograms : new boolean[] {sinograms, !sinograms}) {
      Arrangement other = new Arrangement(exposures, asSinograms, horizontal);
      if (other.bins() == bins() && other.rows() == rows()) {
        return other;
      }
    }
    return null;
  }

  /** The sinograms of some detector rows: a sinogram a plane, a view a row. */
  public Volume read(VolumeSource source, int firstRow, int count, Monitor monitor) {
    Volume result = new Volume(bins(), views(), count);
    int start = sinograms ? 0 : firstRow;
    for (int plane = 0; plane < (sinograms ? count : views()); plane++) {
      monitor.checkCancelled();
      Volume lines = plane(result, plane);
      int z = sinograms ? firstRow + plane : plane;
      if (horizontal) {
        Volume block = new Volume(lines.shape().height, bins(), 1);
        source.read(start, 0, z, block);
        transpose(block, lines);
      } else {
        source.read(0, start, z, lines);
      }
    }
    return result;
  }

  /** The inverse of {@link #read}. */
  public void write(Volume data, int firstRow, VolumeSink sink) {
    int start = sinograms ? 0 : firstRow;
    for (int plane = 0; plane < (sinograms ? data.shape().depth : views()); plane++) {
      Volume lines = plane(data, plane);
      int z = sinograms ? firstRow + plane : plane;
      if (horizontal) {
        Volume block = new Volume(lines.shape().height, bins(), 1);
        transpose(lines, block);
        sink.write(start, 0, z, block);
      } else {
        sink.write(0, start, z, lines);
      }
    }
  }

  /** The rows of the sinograms that lie in one plane of the image, shared and not copied. */
  private Volume plane(Volume data, int plane) {
    if (sinograms) {
      return data.planes(plane, 1);
    }
    float[][] rows = new float[data.shape().depth][];
    Arrays.setAll(rows, slice -> data.row(plane, slice));
    return new Volume(new Shape(bins(), rows.length, 1), rows);
  }

  private static void transpose(Volume from, Volume to) {
    for (int y = 0; y < from.shape().height; y++) {
      float[] row = from.row(y);
      for (int x = 0; x < row.length; x++) {
        to.row(x)[y] = row[x];
      }
    }
  }
}
