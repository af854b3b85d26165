package org.topola.format.internal.table;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.CellReader;
import org.topola.format.internal.read.NumberParser.CellKind;
import org.topola.format.internal.read.ReadSettings;
import org.topola.format.internal.table.EdgeLayout.Trait;
import org.topola.format.internal.table.TextSample.SampledCell;
import org.topola.format.internal.table.TextSample.SampledLine;
import org.topola.problem.Code;

/** Decides whether delimited text is an edge list, and finds its layout from a banner, a header or the content. */
final class EdgeListGuess {
    private static final Pattern KONECT = Pattern.compile("\\s*%\\s*(sym|asym|bip)\\b");
    private static final Pattern SNAP = Pattern.compile("(?i)[#%]\\s*(un)?directed (\\w+ )?(graph|network)");

    private final TextGrid grid;
    private final ReadSettings options;
    private final boolean namedAsEdges;

    private EdgeListGuess(TextGrid grid, boolean namedAsEdges) {
        this.grid = grid;
        this.options = grid.context.options;
        this.namedAsEdges = namedAsEdges;
    }

    /**
     * Guesses the layout of the edge list, or returns null if the text is a table.
     *
     * @param namedAsEdges whether the file's name suggests an edge list, which may then have more columns
     */
    static @Nullable EdgeLayout of(TextGrid grid, boolean namedAsEdges) throws IOException {
        EdgeListGuess guess = new EdgeListGuess(grid, namedAsEdges);
        Matcher konect = KONECT.matcher(grid.file.head());
        if (konect.lookingAt() && grid.width > 1) {
            return guess.withChosenEnds(konect(grid, konect.group(1)));
        }
        EdgeLayout layout = guess.recognise();
        return layout == null ? null : guess.withDirection(guess.withModes(guess.withChosenEnds(layout)));
    }

    private static EdgeLayout konect(TextGrid grid, String kind) {
        boolean header = grid.top().isAllText() && !CellChecks.isText(grid.firstColumn());
        EdgeLayout layout = EdgeLayout.of(
                grid, new EdgeEnds(0, 1), header, kind.equals("asym") ? Trait.DIRECTED : Trait.UNDIRECTED);
        return kind.equals("bip") ? layout.with(Trait.TWO_MODE) : layout;
    }

    private @Nullable EdgeLayout recognise() throws IOException {
        boolean forced = options.wantsEdges()
                || (namedAsEdges && grid.width > 1 && grid.width <= 5 && !grid.hasLineCount(grid.width))
                || (hasDoubleColons() && grid.width <= 4);
        GenomicColumns genomic = new GenomicColumns(grid);
        if (!forced && (isWrittenAsTable() || SideColumns.flankSquare(grid) || genomic.isSquareMap())) {
            return null;
        }
        EdgeLayout known = KnownExports.match(grid);
        if (known == null) {
            known = genomic.pairs();
        }
        if (known != null) {
            warnOfEnds(known);
            return known;
        }
        if (!forced && genomic.rowBins() >= 0) {
            return null;
        }
        EdgeLayout named = Boolean.FALSE.equals(grid.header) ? null : byHeader(forced);
        if (!options.choosesEnds()) {
            genomic.checkAreNoBinParts(named != null ? named : EdgeLayout.of(grid, firstTwoColumns(), false));
        }
        return named != null ? named : byContent(forced);
    }

    private boolean hasDoubleColons() {
        return grid.sample.delimiter() == CellReader.DOUBLE_COLON;
    }

    /** Whether a corner cell stands above values that are 0 or have decimals, as we and pandas write tables. */
    private boolean isWrittenAsTable() {
        List<SampledCell> values =
                grid.body().stream().flatMap(line -> line.from(1).stream()).toList();
        return TableLayout.hasCorner(grid.top())
                && CellChecks.all(
                        values,
                        cell -> cell.kind() == CellKind.DECIMAL || cell.text().equals("0"))
                && !grid.top().texts().containsAll(List.of("source", "target", "weight"));
    }

    private @Nullable EdgeLayout byHeader(boolean forced) throws IOException {
        SampledLine header = grid.topWithCorner();
        boolean numeric = grid.body().stream().noneMatch(SampledLine::hasTextValue);
        boolean labelled = header.cell(0).isBlank() || CellChecks.isText(grid.firstColumn());
        boolean square = !forced && numeric && grid.hasLineCount(labelled ? grid.width : grid.width + 1);
        EdgeEnds ends = EdgeHeader.of(header, grid.body(), square);
        if (ends == null) {
            return null;
        }
        EdgeLayout layout = EdgeLayout.of(grid, ends, true);

        if (!forced && !EdgeHeader.namesEndpoints(header.texts())) {
            if (EdgeRows.isBinaryMatrix(grid.body(), Math.min(ends.source(), ends.target()))) {
                return null;
            }
            warnOfEnds(layout);
        }
        return layout;
    }

    private @Nullable EdgeLayout byContent(boolean forced) throws IOException {
        boolean header = Objects.requireNonNullElse(grid.header, hasHeader(grid));
        EdgeLayout layout = EdgeLayout.of(grid, firstTwoColumns(), header);
        if (forced && layout.target() >= grid.width) {
            throw Code.UNREADABLE_FILE.because(
                    "An edge list needs two columns, and this file has one. Set 'delimiter'.");
        }
        EdgeRows rows = new EdgeRows(grid, layout);
        EdgeEnds elsewhere = rows.endsElsewhere();
        if (elsewhere != null) {
            layout = EdgeLayout.of(grid, elsewhere, header || rows.isHeaderOf(elsewhere));
            warnOfEnds(layout);
        } else if (forced) {
            return layout;
        } else if (layout.target() >= grid.width || !rows.areEdges()) {
            return null;
        }
        if (!options.choosesEnds()) {
            warnOfHeaderGuess(layout);
        }
        return layout;
    }

    private EdgeEnds firstTwoColumns() {
        String corner = grid.topWithCorner().cell(0).text();
        boolean index = corner.isBlank() || (corner.equals("index") && CellChecks.isSequence(grid.firstColumn(), 0));
        boolean indexed = Objects.requireNonNullElse(grid.labels, index && CellChecks.isNodeNumbers(grid.firstColumn()))
                && grid.width > 2;
        int source = indexed ? 1 : 0;
        int target = source + 1;
        // Columns lined up with runs of tabs leave empty ones between them.
        while (target < grid.width - 1 && CellChecks.all(CellChecks.of(grid.lines, target), SampledCell::isBlank)) {
            target++;
        }
        return new EdgeEnds(source, target);
    }

    /** Whether the top line holds another kind of cell than the rows below, as a header does. */
    static boolean hasHeader(TextGrid grid) {
        SampledLine top = grid.topWithCorner();
        List<SampledLine> body = grid.body();
        if (top.cell(0).isBlank() || top.commented()) {
            return true;
        }
        if (!top.isAllText()) {
            return CellChecks.isSequence(top.cells(), 0) && CellChecks.all(CellChecks.of(body, 0), SampledCell::isText);
        }
        Predicate<SampledCell> hasDigit = cell -> cell.text().chars().anyMatch(Character::isDigit);
        if (body.size() > 2
                && top.count(hasDigit) == 0
                && CellChecks.all(CellChecks.of(body, 0), hasDigit)
                && CellChecks.all(CellChecks.of(body, 1), hasDigit)) {
            return true;
        }
        return IntStream.range(0, top.cells().size()).anyMatch(column -> {
            List<SampledCell> below = CellChecks.of(body, column);
            return top.cell(column).isText()
                    && below.stream().noneMatch(SampledCell::isText)
                    && below.stream().anyMatch(cell -> cell.kind().numeric());
        });
    }

    /** Applies {@code source} and {@code target}. If only one is set, the other keeps its guess. */
    private EdgeLayout withChosenEnds(EdgeLayout guess) {
        if (!options.choosesEnds()) {
            return guess;
        }
        grid.context.consumeEnds();
        boolean byName = Stream.of(options.source(), options.target())
                .anyMatch(given -> given != null && !ChosenColumn.isNumber(given));
        boolean header = !guess.names().isEmpty() || (byName && grid.header == null);
        List<String> names = header ? grid.topWithCorner().texts() : List.of();
        int source = ChosenColumn.find("source", options.source(), names, grid);
        int target = ChosenColumn.find("target", options.target(), names, grid);
        if (source < 0) {
            source = target == guess.source() ? guess.target() : guess.source();
        } else if (target < 0) {
            target = source == guess.target() ? guess.source() : guess.target();
        }
        boolean asGuessed = source == guess.source() && target == guess.target();
        boolean swapped = source == guess.target() && target == guess.source();
        if (source == target && !asGuessed) {
            throw Code.INVALID_PARAMETER.because("'source' and 'target' are the same column. Choose two.");
        }
        EdgeEnds.Notation notation = guess.ends().notation();
        boolean keepsNotation = asGuessed || (swapped && notation != EdgeEnds.Notation.LONG_RANGE);
        EdgeEnds ends = new EdgeEnds(source, target, keepsNotation ? notation : EdgeEnds.Notation.NAME);
        if (!header && grid.top().isAllText()) {
            warnOfHeaderGuess(guess);
        }
        return new EdgeLayout(ends, names, header ? grid.body() : grid.lines, guess.traits());
    }

    private EdgeLayout withModes(EdgeLayout layout) {
        boolean twoMode = layout.names().isEmpty()
                ? hasDoubleColons() || (!namedAsEdges && new EdgeRows(grid, layout).areRatings())
                : EdgeHeader.namesTwoKinds(layout);
        if (twoMode && options.bipartite() == null) {
            grid.context.warn("The two ends were read as different sets of nodes, such as users and items."
                    + " Set bipartite=false if they are one.");
        }
        return twoMode ? layout.with(Trait.TWO_MODE) : layout;
    }

    private EdgeLayout withDirection(EdgeLayout layout) {
        Matcher banner = grid.sample.lines().stream()
                .filter(SampledLine::commented)
                .map(line -> SNAP.matcher(String.join(" ", line.texts())))
                .filter(Matcher::lookingAt)
                .findFirst()
                .orElse(null);
        if (banner == null && !ColumnNames.statesDirection(layout.name(layout.source()))) {
            return layout;
        }
        boolean directed = banner == null || banner.group(1) == null;
        if (options.directed() == null) {
            grid.context.warn("The edges were read as " + (directed ? "directed" : "undirected") + ", as the "
                    + (banner == null ? "header suggests" : "file says") + ". Set directed=" + !directed
                    + " to overrule it.");
        }
        return layout.with(directed ? Trait.DIRECTED : Trait.UNDIRECTED);
    }

    private void warnOfEnds(EdgeLayout layout) {
        if (options.choosesEnds()) {
            return;
        }
        String source = ChosenColumn.describe(layout.source(), layout.names(), grid);
        String target = ChosenColumn.describe(layout.target(), layout.names(), grid);
        String reading = layout.ends().isGenomic()
                ? "contacts between the genomic bins that begin in the columns " + source + " and " + target
                : source.equals(target)
                        ? "the edges named in the column " + source
                        : "edges from the column " + source + " to " + target;
        grid.context.warn("The file was read as " + reading + ". Set 'source' and 'target' to use other columns.");
    }

    private void warnOfHeaderGuess(EdgeLayout layout) {
        if (grid.header != null) {
            return;
        }
        SampledLine top = grid.top();
        // pandas writes 0,1,2 above columns without names.
        boolean mayBeHeader =
                top.isAllText() || (grid.sample.delimiter() == ',' && CellChecks.isSequence(top.cells(), 0));
        if (!layout.names().isEmpty()) {
            grid.context.warn("Line " + top.number() + " was read as a header. Set header=false if it is an edge.");
        } else if (mayBeHeader) {
            grid.context.warn("Line " + top.number() + " was read as an edge. Set header=true if it is a header.");
        }
    }
}
