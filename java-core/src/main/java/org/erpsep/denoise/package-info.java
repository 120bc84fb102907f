/** Internal: the methods that return samples. */
@NullMarked
package org.erpsep.denoise;

import org.jspecify.annotations.NullMarked;
