/** Internal: MAT-files. Arrays stay in their stored form, so what is not ours is copied exactly. */
@NullMarked
package org.erpsep.mat;

import org.jspecify.annotations.NullMarked;
