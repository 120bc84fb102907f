/** Internal: binned trials, their baseline, weights, noise and coefficients. */
@NullMarked
package org.erpsep.model;

import org.jspecify.annotations.NullMarked;
