/** Link prediction by distance in the hyperbolic disc. */
@NullMarked
package org.topola.method.link.internal.hyperbolic;

import org.jspecify.annotations.NullMarked;
