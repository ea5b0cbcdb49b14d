/** Angles, vectors and matrices in text, NumPy and Matrix Market files, and CSV output. */
package org.sparserecon.io.table;
