package org.topola.format.internal.table;

import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.graph.EdgeWeights;
import org.topola.format.internal.table.TextSample.SampledCell;
import org.topola.format.internal.table.TextSample.SampledLine;

/** Finds the two columns that a header names as the source and the target of each edge. */
final class EdgeHeader {
    private EdgeHeader() {}

    /** Whether the names alone, such as "source" and "target", show that each row is an edge. */
    static boolean namesEndpoints(List<String> header) {
        List<String> names = normalize(header);
        return byRole(names) != null || usersAndItems(names) != null;
    }

    /** Whether the names could be those of an edge list, such as "protein1" and "protein2". */
    static boolean suggestsEdges(List<String> header) {
        List<String> names = normalize(header);
        return namesEndpoints(header)
                || besideUser(names) != null
                || IntStream.range(0, Math.min(names.size(), TextSample.MAX_CELLS))
                        .anyMatch(column -> partner(header.get(column), column, names) >= 0);
    }

    /** Whether the ends are two kinds of node, such as users and items, which differ even where their ids are equal. */
    static boolean namesTwoKinds(EdgeLayout layout) {
        List<String> names = normalize(List.of(layout.name(layout.source()), layout.name(layout.target())));
        boolean numbered =
                Stream.of(layout.source(), layout.target()).map(layout::sampled).allMatch(CellChecks::isNodeNumbers);
        int user = ColumnNames.find(names, ColumnNames.USER);
        return (user >= 0 && isItem(names.get(1 - user)))
                || ColumnNames.arePersonAndItem(names.get(0), names.get(1))
                || (numbered
                        && (ColumnNames.areNumberedApart(names.get(0), names.get(1)) || ratesItems(layout, names)));
    }

    /** Whether there are ratings, and nothing in the ends' names says that the raters rate each other. */
    private static boolean ratesItems(EdgeLayout layout, List<String> ends) {
        return hasRatings(normalize(layout.names()))
                && byRole(ends) == null
                && ColumnNames.twin(layout.name(layout.source()), ends) < 0
                && ColumnNames.counterpart(ends.get(0), ends) < 0
                && isItem(ends.get(1));
    }

    /**
     * Finds the source and target columns, or returns null if the line is not the header of an edge list.
     *
     * @param square whether the body could be a square table, in which case weak evidence of edges is ignored
     */
    static @Nullable EdgeEnds of(SampledLine header, List<SampledLine> body, boolean square) {
        List<String> names = normalize(header.texts());
        boolean labelledRows = TableLayout.hasCorner(header)
                && !CellChecks.isNodeNumbers(CellChecks.of(body, 0))
                && body.stream().noneMatch(SampledLine::hasTextValue);
        boolean mirrored = !body.isEmpty()
                && square
                && header.texts().contains(body.get(0).cell(0).text());
        if (labelledRows || mirrored) {
            return null;
        }
        EdgeEnds byRole = byRole(names);
        if (byRole != null && byRole.source() < byRole.target()) {
            return byRole;
        }
        EdgeEnds ratings = usersAndItems(names);
        if (ratings == null) {
            ratings = ofUnlistedItems(names, body);
        }
        if (ratings != null && !areCounts(ratings, names, body)) {
            return ratings;
        }
        // A 'source' after the target may be the source of the data, as in "drug, target, source".
        EdgeEnds pair = firstPair(header, names, body, square);
        return byRole == null || (pair != null && pair.target() == byRole.target()) ? pair : byRole;
    }

    /** Whether "customer" and "product" are just two of the words that a table of numbers counts. */
    private static boolean areCounts(EdgeEnds ends, List<String> names, List<SampledLine> body) {
        return Math.max(ends.source(), ends.target()) > 2
                && IntStream.of(ends.source(), ends.target())
                        .noneMatch(column -> names.get(column).contains("id"))
                && body.stream().noneMatch(SampledLine::hasTextValue);
    }

    private static @Nullable EdgeEnds firstPair(
            SampledLine header, List<String> names, List<SampledLine> body, boolean square) {

        for (int column = 0; column < names.size(); column++) {
            int partner = partner(header.cell(column).text(), column, names);
            if (partner < 0) {
                continue;
            }
            List<SampledCell> sources = CellChecks.of(body, column);
            List<SampledCell> targets = CellChecks.of(body, partner);
            boolean text = CellChecks.isText(sources) && CellChecks.isText(targets);
            boolean numbers = !square
                    && mayBeNumberedEnds(names, column, partner)
                    && CellChecks.isText(sources) == CellChecks.isText(targets);
            EdgeEnds ends = new EdgeEnds(column, partner);
            boolean reversed =
                    ColumnNames.statesDirection(names.get(partner)) && !ColumnNames.statesDirection(names.get(column));
            if ((text || numbers)
                    && areEnds(sources, names.get(column))
                    && areEnds(targets, names.get(column))
                    && !looksLikeFirstEdge(header, ends, body)) {
                return reversed ? new EdgeEnds(partner, column) : ends;
            }
        }
        return null;
    }

    /** pandas writes the id 7 as 7.0 if its column has a gap. That is usual in tables too, so the header must name nodes. */
    private static boolean areEnds(List<SampledCell> cells, String sourceName) {
        return CellChecks.isEnds(cells)
                || (sourceName.matches(ColumnNames.NODE + "|" + ColumnNames.NODE_ID)
                        && CellChecks.all(CellChecks.filled(cells), SampledCell::isWhole));
    }

    /** A table also has pairs of whole numbers, such as "sample1" and "sample2". So their place or name must fit. */
    private static boolean mayBeNumberedEnds(List<String> names, int column, int partner) {
        if (ColumnNames.counterpart(names.get(column), names) == partner) {
            return names.get(column).matches(".*(id|index)");
        }
        boolean first = column == (names.get(0).matches("|id|index|unnamed0") ? 1 : 0);
        boolean behindKey = column == 1 && names.get(0).matches("(edge|link|pair|interaction)id|" + ColumnNames.TIME);
        return (first && partner == column + 1)
                || ((first || behindKey) && names.get(column).matches(ColumnNames.NODE))
                || names.get(column).matches(ColumnNames.NODE_ID);
    }

    private static int partner(String name, int column, List<String> names) {
        if (column + 1 < names.size() && ColumnNames.arePair(names.get(column), names.get(column + 1))) {
            return column + 1;
        }
        int twin = ColumnNames.twin(name, names);
        return twin >= 0 ? twin : ColumnNames.counterpart(names.get(column), names);
    }

    private static @Nullable EdgeEnds byRole(List<String> names) {
        // pandas names the two axes of a stacked table level_0 and level_1.
        int level = names.indexOf("level0");
        if (level >= 0
                && level <= 1
                && names.indexOf("level1") == level + 1
                && names.size() <= level + 3
                && !names.contains("level2")) {
            return new EdgeEnds(level, level + 1);
        }
        // A knowledge graph has the relation between the ends.
        if (names.size() > 2 && (names.get(0) + " " + names.get(2)).matches("head tail|subject object")) {
            return new EdgeEnds(0, 2);
        }
        int target = names.contains("target") ? names.indexOf("target") : ColumnNames.find(names, ColumnNames.TARGET);
        int source = ColumnNames.find(names, ColumnNames.SOURCE);
        int plain = names.indexOf("source");
        if (plain >= 0 && (plain < target || source > target)) {
            source = plain;
        }
        return source < 0 || target < 0 ? null : new EdgeEnds(source, target);
    }

    /** The users are the sources, whichever column comes first. */
    private static @Nullable EdgeEnds usersAndItems(List<String> names) {
        int user = ColumnNames.find(names, ColumnNames.USER);
        int item = ColumnNames.find(names, ColumnNames.ITEM);
        return user < 0 || item < 0 ? null : new EdgeEnds(user, item);
    }

    /** A table of users' features also has other columns beside the user's, but lists each user once. */
    private static @Nullable EdgeEnds ofUnlistedItems(List<String> names, List<SampledLine> body) {
        EdgeEnds ends = besideUser(names);
        return ends != null
                        && areEnds(CellChecks.of(body, ends.target()), names.get(ends.source()))
                        && (hasRatings(names) || !CellChecks.isDistinct(CellChecks.of(body, ends.source())))
                ? ends
                : null;
    }

    private static @Nullable EdgeEnds besideUser(List<String> names) {
        int user = ColumnNames.find(names, ColumnNames.USER);
        return IntStream.of(user + 1, user - 1)
                .filter(column -> user >= 0 && column >= 0 && column < names.size() && isItem(names.get(column)))
                .filter(column -> names.get(column).matches(".+id(x|token)?") || hasRatings(names))
                .mapToObj(column -> new EdgeEnds(user, column))
                .findFirst()
                .orElse(null);
    }

    private static boolean hasRatings(List<String> names) {
        return ColumnNames.find(names, ".*rating(float)?|stars") >= 0
                || Collections.indexOfSubList(names, List.of("u", "i", "r")) >= 0;
    }

    private static boolean isItem(String name) {
        return name.matches(ColumnNames.ITEM)
                || !(name.isEmpty()
                        || name.matches(ColumnNames.NO_ITEM + "|" + ColumnNames.USER + "|" + ColumnNames.TIME)
                        || hasRatings(List.of(name))
                        || EdgeWeights.findLikeliest(List.of(name)) != EdgeWeights.NONE);
    }

    private static List<String> normalize(List<String> header) {
        return header.stream().map(EdgeWeights::normalize).toList();
    }

    /** Whether a line such as "gene1, gene2" is not a header but the first edge of a list that also has gene3. */
    private static boolean looksLikeFirstEdge(SampledLine header, EdgeEnds ends, List<SampledLine> body) {
        String stem = header.cell(ends.source()).text().replaceFirst("[1aA]$", "");
        Pattern sibling = Pattern.compile(Pattern.quote(stem) + "(\\d+|[a-zA-Z])");
        boolean weighted = header.cells().stream().anyMatch(cell -> cell.kind().numeric());
        boolean otherNames = header.filledWidth() > 2 && body.stream().noneMatch(SampledLine::isAllText);
        return weighted
                || (!otherNames
                        && body.stream()
                                .flatMap(line -> Stream.of(line.cell(ends.source()), line.cell(ends.target())))
                                .anyMatch(cell -> sibling.matcher(cell.text()).matches()));
    }
}
