/** What is known of a scan, its line integrals, and their plain statistics. Internal. */
package org.sparserecon.imaging.tomography.data;
