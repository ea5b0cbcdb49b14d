package org.sparserecon.command;

import org.scijava.plugin.Parameter;

/** The option that picks the input among the images of a container. {@code Options} applies it. */
final class DatasetOption {
  @Parameter(
      label = "Dataset in the file",
      description =
          "Which image of the input to take, if it holds several: an array's path in HDF5 or Zarr, or the name or number (from 0) of a series or level.",
      required = false)
  String dataset;
}
