/** The view that draws a network's matrix as a heat map. */
@NullMarked
package org.topola.network.view.heatmap;

import org.jspecify.annotations.NullMarked;
