package org.sparserecon.run;

import java.io.Serializable;
import java.util.List;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.imaging.Settings;
import org.sparserecon.inverse.Plan;
import org.sparserecon.io.ImageLayout;

/**
 * The image that a run works on, and how each of its channels is planned. A copy that is sent to
 * another process opens the files itself, so no pixels travel.
 */
public interface Subject extends Serializable {
  /** Runs once, first, and loads what every channel needs. */
  void prepare(Monitor monitor);

  Settings settings();

  /** The layout of the data as {@link #frames} gives them, and so of the residual. */
  ImageLayout inputLayout();

  /** Every frame of one channel. It is the only method that a copy in another process serves. */
  List<VolumeSource> frames(int channel);

  /** Makes every automatic choice for one channel, whose frames are given. */
  Plan plan(int channel, List<VolumeSource> frames, Settings settings, Monitor monitor);

  ImageLayout resultLayout(Shape result);

  /** About how large the result will be. It is asked before there is a plan, to leave it room. */
  long resultBytes();

  /** The part of a frame that a preview restores; null for the tiles under the selection. */
  VolumeSource previewPart(VolumeSource whole);

  /** Takes the choices that were left open, so that the report repeats the run on any machine. */
  void resolve(Settings settings, int tileSize);

  /** The command and its options but the strength, once it is prepared. */
  String planningOptions();

  /** Adds the images and files that the result depends on. */
  void addInputsTo(Fingerprint fingerprint, Monitor monitor);
}
