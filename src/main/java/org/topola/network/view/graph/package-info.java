/** The views that list a network's edges and nodes. */
@NullMarked
package org.topola.network.view.graph;

import org.jspecify.annotations.NullMarked;
