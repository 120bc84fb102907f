/** Internal: blind source separation that needs no events. */
@NullMarked
package org.erpsep.bss;

import org.jspecify.annotations.NullMarked;
