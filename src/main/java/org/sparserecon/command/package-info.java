/** The SciJava commands and their option groups. Each option is declared once, as a field. */
package org.sparserecon.command;
