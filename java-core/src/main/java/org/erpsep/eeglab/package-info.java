/** Internal: EEGLAB datasets, as .set files and as the fields of the EEG struct. */
@NullMarked
package org.erpsep.eeglab;

import org.jspecify.annotations.NullMarked;
