/**
 * Internal: each trial's latency from a template of all channels, and each condition's true spread.
 */
@NullMarked
package org.erpsep.latency;

import org.jspecify.annotations.NullMarked;
