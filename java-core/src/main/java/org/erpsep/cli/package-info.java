/** Internal: the command line. */
@NullMarked
package org.erpsep.cli;

import org.jspecify.annotations.NullMarked;
