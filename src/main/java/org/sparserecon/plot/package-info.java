/** Figures: convergence, isochrones and labels. */
package org.sparserecon.plot;
