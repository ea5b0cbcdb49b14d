/** The project files of laboratory CT scanners, with the projections beside them. Internal. */
package org.sparserecon.io.scanner;
