/** Internal: recordings, their trials and second moments, and decompositions. */
@NullMarked
package org.erpsep.data;

import org.jspecify.annotations.NullMarked;
