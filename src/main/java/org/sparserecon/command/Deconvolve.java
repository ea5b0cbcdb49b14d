package org.sparserecon.command;

import java.util.List;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.sparserecon.Monitor;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.command.option.Advanced;
import org.sparserecon.command.option.OptionGroup;
import org.sparserecon.imaging.Boundary;
import org.sparserecon.imaging.Plans;
import org.sparserecon.imaging.Settings;
import org.sparserecon.inverse.Plan;

/** Removes a known blur from an image, a stack or a hyperstack. */
@Plugin(
    type = Command.class,
    headless = true,
    label = "Deconvolve",
    description = "Removes a known blur from an image, a stack or a hyperstack.")
public final class Deconvolve extends RestoringCommand {
  @OptionGroup private final PsfOptions psf = new PsfOptions();

  @Parameter(
      label = "Boundary",
      description = "What lies beyond the border: unknown (open), or the opposite side (periodic).")
  @Advanced("Detector")
  private Boundary boundary = Boundary.OPEN;

  @OptionGroup
  @Advanced("Detector")
  private final CameraOptions camera = new CameraOptions();

  @Override
  void checkTogether() {
    super.checkTogether();
    psf.check(input);
  }

  @Override
  Plan plan(int channel, List<VolumeSource> frames, Settings settings, Monitor monitor) {
    return Plans.deconvolution(
        frames,
        psf.forChannel(input, channel, monitor),
        boundary,
        camera.camera(),
        settings,
        monitor);
  }
}
