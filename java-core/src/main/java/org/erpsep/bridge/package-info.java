/** Internal: answers the requests of the MATLAB plugin. */
@NullMarked
package org.erpsep.bridge;

import org.jspecify.annotations.NullMarked;
