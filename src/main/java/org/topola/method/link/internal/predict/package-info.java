/** The method {@code predict}: features of node pairs, and the model that learns from them. This is not API. */
@NullMarked
package org.topola.method.link.internal.predict;

import org.jspecify.annotations.NullMarked;
