package org.sparserecon.command;

import ij.ImagePlus;
import java.io.File;
import org.scijava.plugin.Parameter;
import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.command.option.Advanced;
import org.sparserecon.command.option.OptionGroup;
import org.sparserecon.experiment.Problem;
import org.sparserecon.experiment.Problems;
import org.sparserecon.imaging.psf.GaussianPsf;
import org.sparserecon.io.ImageLayout;
import org.sparserecon.io.Images;
import org.sparserecon.io.table.LinearSystem;
import org.sparserecon.operator.Wavelet;

/** The options that choose the problem on which solvers are compared. */
final class ProblemOptions {
  private static final String OWN = "Your own problem";
  private static final long MOST_VOXELS = 1 << 20;
  private static final int CELLS_SIDE = 128;
  private static final double DEFAULT_SIGMA = 1.5;

  @Parameter(
      label = "Problem",
      description =
          "The paper's gaussian matrix (the default), one modelled on its seismic matrix, your own matrix, or a blur.",
      required = false)
  private TestProblem problem;

  @Parameter(
      label = "Matrix",
      description = "Your own matrix, in any format that solve reads.",
      required = false)
  @Advanced(OWN)
  private File matrix;

  @Parameter(label = "Data", description = "The data for your own matrix.", required = false)
  @Advanced(OWN)
  private File data;

  @Parameter(
      label = "Blurred image",
      description =
          "Your own image for the blur problem; by default, simulated cells blurred by a Gaussian of sigma 1.5.",
      required = false)
  @Advanced(OWN)
  private ImagePlus input;

  @OptionGroup
  @Advanced("Blur")
  private final PsfOptions psf = new PsfOptions();

  @Parameter(label = "Wavelet", description = "The blur problem's basis; auto is haar.")
  @Advanced(OWN)
  private Wavelet wavelet = Wavelet.AUTO;

  @Parameter(label = "Seed", description = "Chooses a built-in problem's matrix, object and noise.")
  @Advanced(OWN)
  private long seed = 1;

  TestProblem kind() {
    if (problem != null) {
      return problem;
    }
    return hasMatrix() ? TestProblem.MATRIX : hasBlur() ? TestProblem.BLUR : TestProblem.GAUSSIAN;
  }

  private boolean hasMatrix() {
    return matrix != null || data != null;
  }

  private boolean hasBlur() {
    return input != null || psf.isGiven() || wavelet != Wavelet.AUTO;
  }

  void check() {
    if (hasMatrix() && kind() != TestProblem.MATRIX) {
      throw new BadInputException(
          "matrix and data need problem=matrix. Set it, or leave them out.");
    } else if (hasBlur() && kind() != TestProblem.BLUR) {
      throw new BadInputException(
          "input, a PSF and wavelet need problem=blur. Set it, or leave them out.");
    } else if (kind() == TestProblem.MATRIX && (matrix == null || data == null)) {
      throw new BadInputException(
          "matrix and data are both needed for your own problem. Give both files.");
    } else if (input != null && Images.shape(input).voxels() > MOST_VOXELS) {
      throw new BadInputException(
          "input is "
              + Images.shape(input)
              + ", and hundreds of runs allow at most 1024 x 1024 pixels. Crop a typical part.");
    } else if (input != null) {
      psf.check(input);
    } else if (psf.isGiven()) {
      psf.check(cells(CELLS_SIDE));
    }
  }

  Problem<?> make(boolean quick, Monitor monitor) {
    problem = kind();
    switch (problem) {
      case GAUSSIAN:
        return Problems.gaussian(quick ? 462 : 1848, quick ? 2048 : 8192, seed, monitor);
      case SEISMIC:
        return quick
            ? Problems.seismic(32, 6, 10, seed, monitor)
            : Problems.seismic(64, 11, 21, seed, monitor);
      case MATRIX:
        LinearSystem system = new LinearSystem(matrix, data);
        return Problems.matrix(system.matrix, system.data, monitor);
      default:
        return blur(quick ? CELLS_SIDE / 2 : CELLS_SIDE, monitor);
    }
  }

  private Problem<Volume> blur(int side, Monitor monitor) {
    ImageLayout layout = input == null ? cells(side) : ImageLayout.of(input);
    Volume kernel =
        psf.isGiven() ? psf.forChannel(layout, 0, monitor) : GaussianPsf.of(DEFAULT_SIGMA, 0);
    Volume image =
        input == null ? Problems.blurredCells(side, kernel, seed, monitor) : image(monitor);
    wavelet = wavelet.orElse(Wavelet.HAAR);
    return Problems.blur(image, kernel, wavelet);
  }

  private static ImageLayout cells(int side) {
    return new ImageLayout(new Shape(side, side, 1), 1, 1);
  }

  private Volume image(Monitor monitor) {
    ImageLayout layout = ImageLayout.of(input);
    if (layout.channels * layout.frames > 1) {
      monitor.note("The comparison uses the first channel of the first frame.");
    }
    Volume image = Images.source(input, 0, 0).readAll();
    if (!Double.isFinite(image.sum())) {
      throw new BadInputException("input has NaN or infinite pixels. Replace them, or inpaint it.");
    }
    return image;
  }
}
