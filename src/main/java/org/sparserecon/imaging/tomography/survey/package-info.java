/** What trial fits tell of a scan: its axis, its motion, its faults and the strength. Internal. */
package org.sparserecon.imaging.tomography.survey;
