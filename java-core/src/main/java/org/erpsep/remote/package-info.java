/** Internal: a running MATLAB, driven from Java. */
@NullMarked
package org.erpsep.remote;

import org.jspecify.annotations.NullMarked;
