/** Builds networks from edges, and reads graphs: GraphML, GML, Pajek and JSON. */
@NullMarked
package org.topola.format.internal.graph;

import org.jspecify.annotations.NullMarked;
