/** Internal: sign flips, their statistics and p values. A row is a trial or a subject. */
@NullMarked
package org.erpsep.inference;

import org.jspecify.annotations.NullMarked;
