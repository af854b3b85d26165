package org.topola.format.internal.table;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.graph.EdgeWeights;
import org.topola.format.internal.read.CellReader;
import org.topola.format.internal.read.NumberParser.CellKind;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.table.EdgeLayout.Trait;
import org.topola.format.internal.table.TextSample.SampledCell;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Chooses the column that holds an edge list's weights, reads them, and checks a guess against all the rows. */
final class WeightColumn {
    private static final int NONE = EdgeWeights.NONE;
    private static final String NO_WEIGHT =
            "(edge|su)?id|key|index|type|label|selected|(is)?directed|.*(pmid|pubmed|entrez|taxid|taxon).*|(adj)?[pq]val(ue)?|padj|fdr|"
                    + ColumnNames.TIME;
    private static final Pattern ID = Pattern.compile(".*([_ .-](?i:id)|\\p{Ll}I[dD])([_ .-]?[abAB12])?");

    /** Names that suggest weights, but not strongly enough to overrule the column after the ends. */
    private static final String MAY_BE_WEIGHT =
            "confidence(value)?|importance|observed|o|(contact|listen|play)count|nreads|counts|stars|overall|.*ratings?(float)?"
                    + "|plays|cor|corr|correlation|similarity|amount|quantity";

    /** Names under which 0 and 1 say whether the edge exists, or that say nothing at all. */
    private static final String ADJACENCY =
            "(v|x|c|col|column|var)?\\d*|[nyz]|val|data|freq.*|(is|has)?(edge|link|linked"
                    + "|interacts?|interaction|connect.*|adjacen.*|associat.*|relat.*|presen.*|exists?)";

    private static final Pattern MITAB_SCORE = Pattern.compile("([^|:]{1,60}+):\"?(\\d[\\d.eE+-]*+)");
    private static final Pattern AFTER_COMMA = Pattern.compile(",(.*)");
    private static final int MIN_ELAPSED_TIMES = 50;

    private final TextGrid grid;
    private final EdgeLayout layout;
    private final ReadContext context;
    private int column;

    /** Finds the weight in a cell that holds more. */
    private @Nullable Pattern within;

    private @Nullable String warning;
    private boolean mayBeFlags;
    private boolean mayBeMostlyMissing;
    private long rows;
    private long missing;
    private long zeros;
    private long ones;

    WeightColumn(TextGrid grid, EdgeLayout layout) {
        this.grid = grid;
        this.layout = layout;
        this.context = grid.context;
        String wanted = context.consumeWeight();
        column = wanted == null ? guess() : chosen(wanted);
        if (layout.is(Trait.MITAB)
                && column == KnownExports.MITAB_SCORES
                && layout.sampled(column).stream().noneMatch(cell -> cell.kind().numeric())) {
            within = Pattern.compile("(?:^|\\|)" + Pattern.quote(commonestScore()) + ":\"?([^|(\"]*+)");
        } else if (column == longRangeColumn()) {
            within = AFTER_COMMA;
        }
    }

    /** The column, or -1 if every edge counts 1. */
    int column() {
        return column;
    }

    double read(CellReader cells, boolean loop) {
        if (column == NONE) {
            return 1;
        }
        int cell = grid.margin + column;
        CellKind kind;
        if (within == null) {
            kind = cells.kind(cell);
        } else {
            Matcher part = within.matcher(cells.text(cell));
            kind = cells.numbers.parse(part.find() ? part.group(1) : "");
        }
        rows++;
        if (kind == CellKind.BLANK || kind == CellKind.MISSING) {
            missing++;
            return 0;
        }
        double value = cells.numbers.value();
        if (kind == CellKind.TEXT) {
            throw cells.refusal(cell, "is not a number. Correct it, or set 'weight' to another column or to none.");
        }
        zeros += value == 0 ? 1 : 0;
        ones += value == 1 ? 1 : 0;
        return Double.isFinite(value) ? value : cells.number(cell, loop);
    }

    /** Call after the last row. Warns of the guess, and returns false if the values turned out not to be weights. */
    boolean confirm() {
        if (mayBeMostlyMissing && 2 * missing > rows) {
            column = reject(column, "is missing in " + Wording.count(missing) + " of " + Wording.count(rows) + " rows");
        } else if (mayBeFlags && ones < rows && missing + zeros + ones == rows) {
            column = reject(
                    column,
                    "is a flag, which is not set in " + Wording.count(rows - ones) + " of " + Wording.count(rows)
                            + " rows");
        }
        if (warning != null) {
            context.warn(warning);
        }
        return column != NONE;
    }

    private int chosen(String wanted) {
        if (!ChosenColumn.isNumber(wanted)) {
            return EdgeWeights.findNamed(wanted, layout.names());
        }
        int named = layout.names().indexOf(wanted);
        int found = named >= 0 && !layout.ends().covers(named)
                ? named
                : ChosenColumn.find("weight", wanted, layout.names(), grid);
        if (layout.ends().covers(found) && found != longRangeColumn()) {
            throw Code.INVALID_PARAMETER.because(
                    "'weight' is " + wanted + ", but the weight cannot be one of the columns that name nodes.");
        }
        return found;
    }

    private int longRangeColumn() {
        return layout.ends().notation() == EdgeEnds.Notation.LONG_RANGE ? layout.target() : Integer.MAX_VALUE;
    }

    private int guess() {
        if (layout.is(Trait.UNWEIGHTED)) {
            warning = "Every edge counts 1, because the file's scores are not on one scale. Set 'weight' to use them.";
            return NONE;
        }
        if (layout.is(Trait.MITAB)) {
            return take(KnownExports.MITAB_SCORES);
        }
        if (layout.ends().notation() == EdgeEnds.Notation.LONG_RANGE) {
            return layout.target();
        }
        List<String> candidates = IntStream.range(0, layout.names().size())
                .mapToObj(place -> isCandidate(place) ? name(place) : "")
                .toList();
        int named = EdgeWeights.findLikeliest(candidates);
        if (named != NONE && name(named).equals("weight")) {
            return named;
        }
        if (named != NONE && !CellChecks.isText(layout.sampled(named))) {
            take(named);
            mayBeMostlyMissing = !EdgeWeights.isPlainName(name(named));
            warning = grid.width > 3 ? warning : null;
            return named;
        }
        int unfilled = EdgeWeights.findLikeliest(layout.names());
        if (named == NONE && unfilled != NONE && !layout.ends().covers(unfilled) && !describesBin(unfilled)) {
            context.warn("The column " + describe(unfilled)
                    + " is empty in most of the first rows, and was not read. Set 'weight' to use it.");
        }
        return byPosition(candidates);
    }

    /** A table in long form has a missing 'weight' or 'value' wherever it has no edge. */
    private boolean isCandidate(int place) {
        List<SampledCell> cells = layout.sampled(place);
        return !layout.ends().covers(place)
                && !describesBin(place)
                && !CellChecks.all(cells, SampledCell::isBlank)
                && (EdgeWeights.isPlainName(name(place)) || !CellChecks.isMostlyMissing(cells));
    }

    /** Cooler's weight1 and weight2 balance the bins, and say nothing of their contact. */
    private boolean describesBin(int place) {
        return layout.ends().isGenomic() && name(place).matches(".+[12]");
    }

    private int byPosition(List<String> candidates) {
        int next = layout.is(Trait.UNORDERED) ? grid.width : afterEnds();
        boolean usable = next < grid.width && holdsWeights(next);
        boolean flags = usable && CellChecks.isFlags(layout.sampled(next));
        if (!usable || flags || CellChecks.isMostlyMissing(layout.sampled(next))) {
            int other = layout.names().isEmpty() ? onlyFractions(flags) : ColumnNames.find(candidates, MAY_BE_WEIGHT);
            if (other != NONE && holdsWeights(other) && (!flags || isSuspectFlag(next))) {
                return take(other);
            }
        }
        if (!usable) {
            boolean onlyDirection = name(next).equals("type") && grid.width == next + 1;
            return next >= grid.width || onlyDirection ? NONE : reject(next, "holds no weights");
        }
        take(next);
        mayBeFlags = isSuspectFlag(next);
        mayBeMostlyMissing =
                grid.width > 3 || layout.names().isEmpty() || !name(next).matches(ADJACENCY);
        warning = grid.width > 3 || !candidates.isEmpty() ? warning : null;
        return next;
    }

    /** Without a header, a single column of 0 and 1 after the ends says whether each edge exists. */
    private boolean isSuspectFlag(int place) {
        return layout.names().isEmpty()
                ? CellChecks.isFlags(layout.sampled(place + 1))
                        || (CellChecks.all(layout.sampled(place), cell -> cell.value() == 0) && grid.width > place + 1)
                : !name(place).matches(ADJACENCY);
    }

    /** The first column after the ends, and after any that describe the target as others describe the source. */
    private int afterEnds() {
        int gap = Math.abs(layout.target() - layout.source());
        int next = layout.ends().end();
        while (next < grid.width
                && (CellChecks.all(layout.sampled(next), SampledCell::isBlank) || mirrors(next, next - gap))) {
            next++;
        }
        // BEDPE has a name before its score, and a strand after it.
        boolean bedpe = layout.ends().isGenomic()
                && layout.names().isEmpty()
                && next + 1 < grid.width
                && (!holdsWeights(next)
                        || CellChecks.isMostlyMissing(layout.sampled(next))
                        || CellChecks.all(
                                layout.sampled(next + 2), cell -> cell.text().matches("[-+.]")));
        return bedpe ? next + 1 : next;
    }

    private boolean mirrors(int place, int earlier) {
        if (earlier >= Math.max(layout.source(), layout.target())
                || layout.ends().covers(earlier)) {
            return false;
        }
        return CellChecks.overlap(layout.sampled(place), layout.sampled(earlier))
                || ColumnNames.twin(layout.name(earlier), List.of(name(place))) == 0
                || (layout.names().isEmpty()
                        && Stream.of(place, earlier).map(layout::sampled).allMatch(CellChecks::isEnds)
                        && grid.width > place + 1);
    }

    private boolean holdsWeights(int place) {
        List<SampledCell> cells = layout.sampled(place);
        return !CellChecks.isText(cells)
                && !name(place).matches(NO_WEIGHT)
                && !ID.matcher(layout.name(place)).matches()
                && !CellChecks.isTimes(cells)
                && !CellChecks.isDates(cells)
                && !(layout.names().isEmpty() && isElapsedTimes(cells));
    }

    /** Whether many rows count up from 0, as the seconds since the first edge do. */
    private static boolean isElapsedTimes(List<SampledCell> cells) {
        return CellChecks.isNodeNumbers(cells)
                && cells.get(0).value() == 0
                && cells.stream().distinct().count() >= MIN_ELAPSED_TIMES
                && IntStream.range(1, cells.size())
                        .allMatch(row ->
                                cells.get(row - 1).value() <= cells.get(row).value());
    }

    /** The only column with fractions, if flags or unusual ends show that the third column is not the usual weight. */
    private int onlyFractions(boolean afterFlags) {
        if (!afterFlags && layout.ends().equals(new EdgeEnds(0, 1))) {
            return NONE;
        }
        int[] found = IntStream.range(0, Math.min(grid.width, TextSample.MAX_CELLS))
                .filter(place -> isCandidate(place) && holdsWeights(place))
                .filter(place -> layout.sampled(place).stream()
                        .anyMatch(cell -> cell.kind().numeric() && !cell.isWhole()))
                .toArray();
        return found.length == 1 ? found[0] : NONE;
    }

    /** The kind of score that most rows have, such as {@code intact-miscore}. */
    private String commonestScore() {
        Map<String, Long> counts = layout.sampled(column).stream()
                .flatMap(cell -> MITAB_SCORE.matcher(cell.text()).results())
                .collect(Collectors.groupingBy(score -> score.group(1), LinkedHashMap::new, Collectors.counting()));
        return counts.keySet().stream()
                .max(Comparator.comparing((String kind) -> kind.endsWith("miscore"))
                        .thenComparing(counts::get))
                .orElse("score");
    }

    private int take(int place) {
        warning = "The weights are the column " + describe(place) + ". Set 'weight' to use another, or to none.";
        mayBeMostlyMissing = true;
        return place;
    }

    private int reject(int place, String predicate) {
        warning = "Every edge counts 1, because the column " + describe(place) + " " + predicate
                + ". Set 'weight' to name a column of weights.";
        return NONE;
    }

    private String name(int place) {
        return EdgeWeights.normalize(layout.name(place));
    }

    private String describe(int place) {
        return ChosenColumn.describe(place, layout.names(), grid);
    }
}
