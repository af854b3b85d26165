/** What all views share: the opened network, the ways to read its stored matrix, and its stored summaries. */
@NullMarked
package org.topola.network.view;

import org.jspecify.annotations.NullMarked;
