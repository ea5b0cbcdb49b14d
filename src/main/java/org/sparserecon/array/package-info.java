/** Volumes and vectors, loops over their rows, and threads. */
package org.sparserecon.array;
