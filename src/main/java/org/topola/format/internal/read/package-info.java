/** What all readers share: files, archives, lines, cells, numbers, limits, and the sparse matrix builder. */
@NullMarked
package org.topola.format.internal.read;

import org.jspecify.annotations.NullMarked;
