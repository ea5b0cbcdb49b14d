package org.sparserecon.io;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.array.VolumeSource;

/** All the planes of an image as one stack, whether it calls them channels, slices or frames. */
public final class PlaneStack implements VolumeSource {
  private final List<VolumeSource> planes = new ArrayList<>();

  /** The image must have one slice. */
  public PlaneStack(ImagePlus image) {
    for (int frame = 0; frame < image.getNFrames(); frame++) {
      for (int channel = 0; channel < Images.channels(image); channel++) {
        planes.add(Images.source(image, channel, frame));
      }
    }
  }

  /** Whether the image is a plain series of planes that are not called slices. */
  public static boolean isMislabelled(ImagePlus image) {
    return image.getBitDepth() != 24
        && image.getNSlices() == 1
        && (image.getNChannels() > 1) != (image.getNFrames() > 1);
  }

  @Override
  public Shape shape() {
    Shape plane = planes.get(0).shape();
    return new Shape(plane.width, plane.height, planes.size());
  }

  @Override
  public void read(int x, int y, int z, Volume block) {
    for (int plane = 0; plane < block.shape().depth; plane++) {
      planes.get(z + plane).read(x, y, 0, block.planes(plane, 1));
    }
  }
}
