/** HDF5: plain arrays, Imaris files, and scans in the Data Exchange and NeXus layouts. */
package org.sparserecon.io.hdf5;
