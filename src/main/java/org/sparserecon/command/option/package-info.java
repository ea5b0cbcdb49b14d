/** Derives the names, texts and checks of options from their declarations. */
package org.sparserecon.command.option;
