/** Internal: scoring on trials that a fit has not seen. */
@NullMarked
package org.erpsep.evidence;

import org.jspecify.annotations.NullMarked;
