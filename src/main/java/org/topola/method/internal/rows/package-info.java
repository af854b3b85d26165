/** Results that are computed in blocks of rows and cut at once to each node's best links. This is not API. */
@NullMarked
package org.topola.method.internal.rows;

import org.jspecify.annotations.NullMarked;
