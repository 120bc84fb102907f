/** Internal: approximate joint diagonalisation of symmetric matrices. */
@NullMarked
package org.erpsep.ajd;

import org.jspecify.annotations.NullMarked;
