/** The paper's test problems and its comparison of solvers. */
package org.sparserecon.experiment;
