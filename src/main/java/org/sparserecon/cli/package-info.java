/** The door for the command line. */
package org.sparserecon.cli;
