/** The methods of the TopoLa paper. Start at {@link Nr}, {@link Trwr}, {@link FastNr} or {@link TopolaDistance}, which
 * state the formulas. The solvers compute them, and each has a cost model beside it for plans. */
@NullMarked
package org.topola.method.core;

import org.jspecify.annotations.NullMarked;
