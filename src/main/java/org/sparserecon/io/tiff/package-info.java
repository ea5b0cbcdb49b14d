/** TIFF and its dialects, such as those of ImageJ, OME and ScanImage. */
package org.sparserecon.io.tiff;
