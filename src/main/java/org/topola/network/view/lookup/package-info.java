/** The view that gives the weights of the pairs that a client names. */
@NullMarked
package org.topola.network.view.lookup;

import org.jspecify.annotations.NullMarked;
