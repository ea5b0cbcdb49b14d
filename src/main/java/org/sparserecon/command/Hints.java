package org.sparserecon.command;

import ij.ImagePlus;
import java.math.BigDecimal;
import java.math.MathContext;
import org.sparserecon.command.option.Option;
import org.sparserecon.imaging.psf.Sampling;
import org.sparserecon.io.Calibrations;

/** What a dialog shows in an empty field. Not part of the promised API. */
public final class Hints {
  private Hints() {}

  /** What the command would take for an option that is left out. The input may be null. */
  public static String of(Option option, ImagePlus input) {
    Sampling sampling =
        input == null ? Sampling.UNKNOWN : Calibrations.sampling(input.getCalibration());
    double calibrated =
        option.key.equals("pixel_size")
            ? sampling.x
            : option.key.equals("z_step") ? sampling.z : Double.NaN;
    if (Double.isFinite(calibrated)) {
      return brief(calibrated) + ", from the image";
    } else if (option.isAutomatic()) {
      return Option.AUTO;
    }
    return option.defaultText() != null ? option.defaultText() : "";
  }

  /** A number to four digits. */
  public static String brief(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros().toPlainString()
        : "?";
  }
}
