/** Reads tables, edge lists and SIF from delimited text or Excel, and guesses their layout. */
@NullMarked
package org.topola.format.internal.table;

import org.jspecify.annotations.NullMarked;
