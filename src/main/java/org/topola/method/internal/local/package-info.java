/** The ridge regression of a row on its most similar rows, for {@code localnr} and {@code predict}. This is not API. */
@NullMarked
package org.topola.method.internal.local;

import org.jspecify.annotations.NullMarked;
