/** Objectives, penalties and the l1 solvers, with one driver that stops them. */
package org.sparserecon.solver;
