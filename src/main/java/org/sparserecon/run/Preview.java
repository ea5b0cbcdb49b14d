package org.sparserecon.run;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.process.FloatProcessor;
import java.awt.Rectangle;
import java.util.Collections;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.imaging.Settings;
import org.sparserecon.inverse.Plan;

/** One plane of a quick run on a small part of the input. Not part of the promised API. */
public final class Preview {
  private static final int SIDE = 256;
  private static final int STACK_SIDE = 128;
  private static final int DEPTH = 17;

  /** The same plane of the data; null if the result lies on another grid. */
  public final FloatProcessor before;

  public final FloatProcessor after;

  private Preview(FloatProcessor before, FloatProcessor after) {
    this.before = before;
    this.after = after;
  }

  /** Previews the input's current channel and frame. The subject is used up. */
  public static Preview of(ImagePlus input, Subject subject, Monitor monitor) {
    subject.prepare(monitor);
    int channel = Math.min(input.getC(), subject.inputLayout().channels) - 1;
    int frame = Math.min(input.getT(), subject.inputLayout().frames) - 1;
    VolumeSource part = subject.previewPart(subject.frames(channel).get(frame));
    Settings settings = subject.settings().withMemory(Runtime.getRuntime().maxMemory() / 2);
    Plan plan =
        subject.plan(channel, Collections.singletonList(part), settings, monitor.part(0, 0.4));
    Volume result = new Volume(plan.resultShape());
    for (int piece = 0; piece < plan.pieces(); piece++) {
      plan.restore(
          piece, part, result, ChannelPlans.share(monitor.part(0.4, 1), piece, plan.pieces()));
    }
    if (part instanceof Volume && part.shape().equals(result.shape())) {
      int z =
          Math.min(
              part.shape().depth - 1, input.getZ() - 1 - firstPlane(input, part.shape().depth));
      return new Preview(plane((Volume) part, z), plane(result, z));
    }
    return new Preview(null, plane(result, result.shape().depth / 2));
  }

  /** The middle of the selection, or of the image, with the planes around the current one. */
  public static Volume selection(ImagePlus input, VolumeSource whole) {
    Shape shape = whole.shape();
    Rectangle all = new Rectangle(shape.width, shape.height);
    Roi roi = selected(input);
    boolean selected = roi != null;
    Rectangle area = selected ? roi.getBounds().intersection(all) : all;
    int side = (shape.depth > 1 ? STACK_SIDE : SIDE) * (selected ? 2 : 1);
    Volume part =
        new Volume(
            Math.min(area.width, side), Math.min(area.height, side), Math.min(shape.depth, DEPTH));
    Shape size = part.shape();
    whole.read(
        area.x + (area.width - size.width) / 2,
        area.y + (area.height - size.height) / 2,
        firstPlane(input, size.depth),
        part);
    return part;
  }

  /** The selection, if it is an area that touches the image; else null. */
  public static Roi selected(ImagePlus input) {
    Roi roi = input.getRoi();
    Rectangle all = new Rectangle(input.getWidth(), input.getHeight());
    return roi != null && roi.isArea() && roi.getBounds().intersects(all) ? roi : null;
  }

  private static int firstPlane(ImagePlus input, int depth) {
    return Math.max(0, Math.min(input.getZ() - 1 - depth / 2, input.getNSlices() - depth));
  }

  private static FloatProcessor plane(Volume volume, int z) {
    Shape shape = volume.shape();
    float[] pixels = new float[shape.width * shape.height];
    for (int y = 0; y < shape.height; y++) {
      System.arraycopy(volume.row(y, z), 0, pixels, y * shape.width, shape.width);
    }
    return new FloatProcessor(shape.width, shape.height, pixels);
  }
}
