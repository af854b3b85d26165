/** Writes a list of edges in each format that clients can ask for. */
@NullMarked
package org.topola.network.view.export;

import org.jspecify.annotations.NullMarked;
