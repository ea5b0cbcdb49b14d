/** From a scan to line integrals, a projection model and a plan of slabs. Internal. */
package org.sparserecon.imaging.tomography;
