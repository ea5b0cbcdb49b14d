/** Every format that Bio-Formats reads, where it is on the class path, as in Fiji. */
package org.sparserecon.io.bioformats;
