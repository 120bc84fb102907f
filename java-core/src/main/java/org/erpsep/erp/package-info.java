/** Internal: the methods that use the time-locking of trials. */
@NullMarked
package org.erpsep.erp;

import org.jspecify.annotations.NullMarked;
