package org.topola.format.internal.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.topola.format.internal.read.CellReader;
import org.topola.format.internal.read.GenomicBins;

/** Where a row has the two ends of its edge, and how it writes them. An end begins at its column. */
record EdgeEnds(int source, int target, Notation notation) {
    /** The interaction is the last of several brackets in a row, as a name may end in one. */
    static final Pattern INTERACTION = Pattern.compile("(.+?) \\([^()]*+\\) (?!\\()(.+)");

    enum Notation {
        NAME(1),
        /** Both ends in one cell, as Cytoscape names an edge: {@code A (binds) B}. */
        INTERACTION(1),
        /** A position on the chromosome that the first column names for both ends. */
        CIS(1),
        /** A chromosome and a position. */
        LOCUS(2),
        /** A chromosome, a start and an end. */
        BIN(3),
        /** WashU's longrange: a bin, and then one cell such as {@code chr1:0-5000,12} for the target and the weight. */
        LONG_RANGE(3);

        private final int columns;

        Notation(int columns) {
            this.columns = columns;
        }
    }

    EdgeEnds(int source, int target) {
        this(source, target, Notation.NAME);
    }

    boolean isGenomic() {
        return notation != Notation.NAME && notation != Notation.INTERACTION;
    }

    /** The first column after both ends. */
    int end() {
        return Math.max(source, target) + (notation == Notation.LONG_RANGE ? 1 : notation.columns);
    }

    boolean covers(int column) {
        return column < end()
                && IntStream.of(source, target).anyMatch(first -> column >= first && column < first + notation.columns);
    }

    /** The name of the source or the target. */
    String label(CellReader cells, int margin, boolean ofSource) {
        int cell = margin + (ofSource ? source : target);
        return switch (notation) {
            case NAME -> cells.label(cell);
            case INTERACTION -> part(cells, cell, INTERACTION, ofSource ? 1 : 2, "'A (binds) B'");
            case CIS -> cells.label(margin) + ":" + GenomicBins.position(cells, cell);
            case LOCUS -> cells.label(cell) + ":" + GenomicBins.position(cells, cell + 1);
            case BIN -> GenomicBins.label(cells, cell);
            case LONG_RANGE ->
                ofSource
                        ? GenomicBins.label(cells, cell)
                        : part(cells, cell, GenomicColumns.LONG_RANGE, 1, "'chr1:0-5000,12'");
        };
    }

    private static String part(CellReader cells, int cell, Pattern form, int group, String example) {
        Matcher parts = form.matcher(cells.label(cell));
        if (!parts.matches()) {
            throw cells.refusal(cell, "is not of the form " + example + ". Correct it, or set 'source' and 'target'.");
        }
        return parts.group(group);
    }
}
