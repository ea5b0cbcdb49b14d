/** Zarr 2 and 3 with OME-Zarr's metadata, and results as OME-Zarr 0.4. */
package org.sparserecon.io.zarr;
