package org.topola.format.internal.table;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.graph.EdgeWeights;
import org.topola.format.internal.table.EdgeEnds.Notation;
import org.topola.format.internal.table.TextSample.SampledCell;
import org.topola.format.internal.table.TextSample.SampledLine;
import org.topola.problem.Code;

/** Recognises columns of genomic coordinates: pairs of bins, as in BEDPE, and the bins that name a table's rows. */
final class GenomicColumns {
    static final Pattern LONG_RANGE = Pattern.compile("([^:]++:\\d{1,15}-\\d{1,15}),.*");
    private static final Pattern CHROMOSOME = Pattern.compile("(?i)(chr|scaffold|contig|n[cw]_).+|[23][LR]");
    private static final Pattern CHROMOSOME_HEADER = Pattern.compile(".*(chr(om|omosome)?|seqnames?)[12ab]?");
    private static final int MAX_CHROMOSOME_NUMBER = 99;
    private static final int SMALLEST_BIN = 100;

    /** How many other columns may stand between the two bins of a pair, such as a name and a strand. */
    private static final int MAX_GAP = 2;

    /** The same where the second chromosome is named as one. */
    private static final int MAX_NAMED_GAP = 8;

    private final TextGrid grid;
    private final boolean header;
    private final List<SampledLine> rows;

    GenomicColumns(TextGrid grid) {
        this.grid = grid;
        SampledLine top = grid.top();
        this.header = Objects.requireNonNullElse(
                grid.header,
                (!top.cell(1).isWhole() && !top.cell(2).isWhole()) || CellChecks.isSequence(top.cells(), 0));
        this.rows = header ? grid.body() : grid.lines;
    }

    boolean hasHeader() {
        return header;
    }

    /** The layout if each row is a pair of bins or of positions, perhaps behind an index. Otherwise null. */
    @Nullable
    EdgeLayout pairs() {
        EdgeEnds ends = pairFrom(0);
        if (ends == null && CellChecks.isDistinct(CellChecks.of(rows, 0))) {
            ends = pairFrom(1);
        }
        return ends == null ? null : EdgeLayout.of(grid, ends, header);
    }

    /** Refuses guessed ends that are parts of bins, whose columns were not where they belong. */
    void checkAreNoBinParts(EdgeLayout layout) {
        List<String> names = layout.names().stream().map(EdgeWeights::normalize).toList();
        String part = "(chr|chrom|start|end)1";
        boolean named = EdgeWeights.normalize(layout.name(layout.source())).matches(part)
                && names.stream().filter(name -> name.matches(part)).count() == 3;
        if (named || (beginsLocus(layout.source()) != beginsLocus(layout.target()) && countLoci() == 2)) {
            throw Code.UNREADABLE_FILE.because(
                    "The file lists genomic bins, but its rows do not begin with two of them."
                            + " Give each as a chromosome, a start and a larger end, or set 'source' and 'target'.");
        }
    }

    private long countLoci() {
        return IntStream.range(0, Math.min(grid.width, TextSample.MAX_CELLS))
                .filter(this::beginsLocus)
                .count();
    }

    private boolean beginsLocus(int column) {
        return namesChromosomes(column) && isPositions(column);
    }

    private @Nullable EdgeEnds pairFrom(int source) {
        if (isIntervals(source)) {
            if (all(row -> LONG_RANGE.matcher(row.cell(source + 3).text()).matches())) {
                return new EdgeEnds(source, source + 3, Notation.LONG_RANGE);
            }
            for (int gap = 0; gap <= MAX_NAMED_GAP; gap++) {
                int target = source + 3 + gap;
                if ((gap <= MAX_GAP || namesChromosomes(target)) && isIntervals(target) && areBins(source, target)) {
                    return new EdgeEnds(source, target, Notation.BIN);
                }
            }
        }
        if (areLoci(source, source + 2)) {
            return new EdgeEnds(source, source + 2, Notation.LOCUS);
        }
        return source == 0 && areCisLoci() ? new EdgeEnds(1, 2, Notation.CIS) : null;
    }

    /** Whether each row is a chromosome, two positions on it and a count. A bedGraph has each start only once. */
    private boolean areCisLoci() {
        Predicate<SampledCell> round = cell -> cell.isWhole() && cell.value() % (5 * SMALLEST_BIN) == 0;
        return grid.width == 4
                && isPositions(0)
                && all(row -> round.test(row.cell(1)) && round.test(row.cell(2)) && length(row, 0) >= 0)
                && most(row -> row.cell(3).kind().numeric())
                && (namesChromosomes(0)
                        || most(row -> row.cell(0).equals(rows.get(0).cell(0))))
                && rows.stream()
                                .map(row -> row.cells().subList(0, 2))
                                .distinct()
                                .count()
                        < rows.size()
                && rows.stream().map(row -> length(row, 0)).distinct().count() > 1;
    }

    /** Chromosomes may be plain numbers. The bins must then be of one size, or be far along the same chromosome. */
    private boolean areBins(int source, int target) {
        return (namesChromosomes(source) && namesChromosomes(target))
                || most(row -> length(row, source) >= SMALLEST_BIN && length(row, source) == length(row, target))
                || (target == source + 3
                        && rows.size() > 2
                        && isMostlyCis(source, target)
                        && all(row -> length(row, source) >= SMALLEST_BIN && length(row, target) >= SMALLEST_BIN));
    }

    private boolean areLoci(int source, int target) {
        if (!isPositions(source) || !isPositions(target)) {
            return false;
        }
        Predicate<SampledCell> midpoint = cell -> cell.value() > 0 && cell.value() % (5 * SMALLEST_BIN) == 0;
        return (namesChromosomes(source) && namesChromosomes(target))
                || (grid.width == target + 3
                        && isMostlyCis(source, target)
                        && all(row -> midpoint.test(row.cell(source + 1)) && midpoint.test(row.cell(target + 1))));
    }

    /** The column of the chromosome, if the rows are consecutive bins, perhaps behind an index. Otherwise -1. */
    int rowBins() {
        return IntStream.of(0, 1)
                .filter(column -> grid.width > column + 3 && rows.size() > 1 && isIntervals(column))
                .filter(column -> namesChromosomes(column) || most(row -> length(row, column) >= SMALLEST_BIN))
                .filter(this::isConsecutive)
                .findFirst()
                .orElse(-1);
    }

    /** Whether the rows are bins with one value for each bin, as in TopDom's n × (n + 3) matrix. */
    boolean isSquareMap() throws IOException {
        int column = rowBins();
        return column >= 0
                && rows.stream().allMatch(row -> row.from(column + 3).stream().noneMatch(SampledCell::isText))
                && grid.hasLineCount(grid.width - column - 3L + (header ? 1 : 0));
    }

    /** Whether no bin overlaps the one above. Unless the chromosomes are named, most must also touch it. */
    private boolean isConsecutive(int column) {
        int touching = 0;
        for (int row = 1; row < rows.size(); row++) {
            SampledLine above = rows.get(row - 1);
            double gap = rows.get(row).cell(column + 1).value()
                    - above.cell(column + 2).value();
            if (rows.get(row).cell(column).text().equals(above.cell(column).text()) && gap < 0) {
                return false;
            }
            touching += gap == 0 || gap == 1 ? 1 : 0;
        }
        return namesChromosomes(column) || 2 * touching >= rows.size();
    }

    /** Beside named chromosomes a few rows may be wrong, so that reading refuses them and does not find another layout. */
    private boolean holds(int column, Predicate<SampledLine> test) {
        return namesChromosomes(column) ? most(test) : all(test);
    }

    private boolean isPositions(int column) {
        return holds(column, row -> {
            SampledCell chromosome = row.cell(column);
            return (chromosome.isText() || (chromosome.isNodeNumber() && chromosome.value() <= MAX_CHROMOSOME_NUMBER))
                    && row.cell(column + 1).isWhole()
                    && row.cell(column + 1).value() >= 0;
        });
    }

    private boolean isIntervals(int column) {
        return isPositions(column) && holds(column, row -> row.cell(column + 2).isWhole() && length(row, column) > 0);
    }

    private boolean namesChromosomes(int column) {
        String name =
                header ? EdgeWeights.normalize(grid.topWithCorner().cell(column).text()) : "";
        return CHROMOSOME_HEADER.matcher(name).matches()
                || most(row -> CHROMOSOME.matcher(row.cell(column).text()).matches());
    }

    private boolean isMostlyCis(int source, int target) {
        return most(row -> row.cell(source).text().equals(row.cell(target).text()));
    }

    private static double length(SampledLine row, int column) {
        return row.cell(column + 2).value() - row.cell(column + 1).value();
    }

    private boolean all(Predicate<SampledLine> test) {
        return !rows.isEmpty() && rows.stream().allMatch(test);
    }

    private boolean most(Predicate<SampledLine> test) {
        return 2 * rows.stream().filter(test).count() > rows.size();
    }
}
