/** From what the detector stored to line integrals that a model can fit. Internal. */
package org.sparserecon.imaging.tomography.correction;
