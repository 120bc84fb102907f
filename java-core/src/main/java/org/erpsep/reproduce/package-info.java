/** Internal: the papers' experiments, as measured against the simulated truth. */
@NullMarked
package org.erpsep.reproduce;

import org.jspecify.annotations.NullMarked;
