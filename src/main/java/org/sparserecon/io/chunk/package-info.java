/** Arrays that are stored in compressed chunks, as in HDF5 and Zarr, and their codecs. */
package org.sparserecon.io.chunk;
