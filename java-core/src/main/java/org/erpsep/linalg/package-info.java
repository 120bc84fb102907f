/** Internal: kernels, small dense matrices, whitening and threads. */
@NullMarked
package org.erpsep.linalg;

import org.jspecify.annotations.NullMarked;
