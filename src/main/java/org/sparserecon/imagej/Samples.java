package org.sparserecon.imagej;

import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.util.Locale;
import java.util.Map;
import org.sparserecon.command.SparseCommand;
import org.sparserecon.command.option.MacroOptions;

/** Opens a simulated image, and the dialog that restores it, filled in so that OK is enough. */
public final class Samples implements PlugIn {
  /** What is simulated, and how it is restored. */
  private enum Sample {
    DECONVOLVE(
        "Blurred cells",
        "psf_sigma=2 photons=500 offset=100 noise=2 width=384",
        "deconvolve",
        "psf_sigma=2"),
    RECONSTRUCT("Sinogram", "views=45 photons=20000", "reconstruct", "angle_range=180"),
    CONE(
        "Cone-beam projections",
        "phantom=rock width=96 slices=80 views=40 angle_range=360 source_to_axis=200 photons=20000",
        "reconstruct",
        "angle_range=360 geometry=cone source_to_axis=200 source_to_detector=200 detector_pixel=1");

    final String title;
    final String data;
    final String command;
    final String preset;

    Sample(String title, String data, String command, String preset) {
      this.title = title;
      this.data = data;
      this.command = command;
      this.preset = preset;
    }
  }

  @Override
  public void run(String name) {
    boolean asks =
        Macro.getOptions() == null && Macros.caller() == null && !GraphicsEnvironment.isHeadless();
    Failures.guard(
        () -> {
          Sample sample = Sample.valueOf(name.toUpperCase(Locale.ROOT));
          String label = Recorder.getCommand();
          Recorder.disableCommandRecording();
          SparseCommand simulate = Session.configure("simulate", options(sample.data + " quiet"));
          ImagePlus image =
              Session.run(
                  simulate,
                  () -> {
                    ((ImagePlus) simulate.getOutput("result"))
                        .setTitle(WindowManager.makeUniqueName(sample.title));
                    if (label != null) {
                      Recording.opening(label);
                    }
                  });
          if (asks) {
            Map<String, String> preset = options(sample.preset);
            preset.put("input", image.getTitle());
            Interview.start(sample.command, preset);
          }
        });
  }

  private static Map<String, String> options(String text) {
    return MacroOptions.parse(text, name -> null);
  }
}
