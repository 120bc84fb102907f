/** Internal: what a method declares, what it is given and what it reports. */
@NullMarked
package org.erpsep.method;

import org.jspecify.annotations.NullMarked;
