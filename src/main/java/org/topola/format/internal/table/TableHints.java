package org.topola.format.internal.table;

/**
 * What is known of a table apart from its text.
 *
 * @param header whether the first line is known to name the columns
 * @param index whether the first column is known to name the rows
 * @param edges whether its name suggests an edge list, which may then have more columns
 */
public record TableHints(boolean header, boolean index, boolean edges) {
    static final TableHints NONE = new TableHints(false, false, false);
}
