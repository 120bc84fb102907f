/** Internal: the HTML report, which needs no network. */
@NullMarked
package org.erpsep.report;

import org.jspecify.annotations.NullMarked;
