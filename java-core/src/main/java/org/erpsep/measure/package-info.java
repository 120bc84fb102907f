/** Internal: measures of single trials, and scores of separations. */
@NullMarked
package org.erpsep.measure;

import org.jspecify.annotations.NullMarked;
