/** Internal: datasets whose sources are known. */
@NullMarked
package org.erpsep.simulate;

import org.jspecify.annotations.NullMarked;
