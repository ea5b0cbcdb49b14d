/**
 * One run from its request to its files: pieces, checkpoints, workers and the report. It knows no
 * command.
 */
package org.sparserecon.run;
