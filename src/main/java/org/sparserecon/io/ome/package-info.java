/** OME's XML metadata, as OME-TIFF holds them and as Bio-Formats gives them for any file. */
package org.sparserecon.io.ome;
