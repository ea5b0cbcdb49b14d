/** FITS, the format of astronomy and of many neutron beamlines. */
package org.sparserecon.io.fits;
