/** Internal: the table of methods, and one run from a recording to its result. */
@NullMarked
package org.erpsep.pipeline;

import org.jspecify.annotations.NullMarked;
