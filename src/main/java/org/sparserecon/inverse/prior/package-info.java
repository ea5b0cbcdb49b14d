/** What may be assumed of a result. Each prior works with every model. Internal. */
package org.sparserecon.inverse.prior;
