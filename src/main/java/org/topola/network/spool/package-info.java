/** Temporary files in which answers wait, so that a slow client holds disk space and no memory. */
@NullMarked
package org.topola.network.spool;

import org.jspecify.annotations.NullMarked;
