/** How residuals are weighed. Internal. */
package org.sparserecon.inverse.noise;
