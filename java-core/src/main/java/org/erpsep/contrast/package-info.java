/** Internal: the component, the scores and the test of a term, over one dataset's trials. */
@NullMarked
package org.erpsep.contrast;

import org.jspecify.annotations.NullMarked;
