/** Internal: spectra, filters and lagged covariances. */
@NullMarked
package org.erpsep.signal;

import org.jspecify.annotations.NullMarked;
