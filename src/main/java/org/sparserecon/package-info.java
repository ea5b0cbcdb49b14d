/** What every package shares: monitors, warnings and the refusal of bad input. */
package org.sparserecon;
