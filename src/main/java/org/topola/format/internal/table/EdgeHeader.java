package org.topola.format.internal.table;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.graph.EdgeWeights;
import org.topola.format.internal.table.TextSample.SampledCell;
import org.topola.format.internal.table.TextSample.SampledLine;

/** The two columns that a header names as the source and the target of each edge. */
record EdgeHeader(int source, int target) {
    private static final String SUFFIX = "(node|vertex|gene)?(id|name|label|index)?";
    private static final Pattern SOURCE =
            Pattern.compile("(node)?(source|src|from|origin|sender|regulator|tf|bait|startid)" + SUFFIX);
    private static final Pattern TARGET =
            Pattern.compile("(node)?(target|tgt|trg|dst|dest|destination|to|receiver|recipient|prey|endid)" + SUFFIX);
    private static final Pattern NUMBERED = Pattern.compile("(.+)[1a]((?:id|name|symbol)?)");
    private static final Set<String> PAIRS = Set.of(
            "i j", "u v", "row col", "row column", "head tail", "tail head", "start end", "ego alter", "parent child");
    private static final Pattern KIND_OF_NODE = Pattern.compile(
            "(node|gene|protein|drug|disease|target|compound|mirna|lncrna|circrna|microbe|user|item|movie|product"
                    + "|author|paper|actor|plant|pollinator|species|ligand|receptor|person|name)s?(id|name|symbol)?");

    /** Whether the names alone, such as "source" and "target", show that each row is an edge. */
    static boolean namesEndpoints(List<String> names) {
        return byRole(names.stream().map(EdgeWeights::normalize).toList()) != null;
    }

    /** Whether the header names users and items, which are different nodes even where their ids are equal. */
    boolean namesTwoKinds(SampledLine header) {
        return EdgeWeights.normalize(header.cell(source).text()).matches("(user|customer)(id)?")
                && EdgeWeights.normalize(header.cell(target).text()).matches("(item|movie|product|book|artist)(id)?");
    }

    /**
     * Finds the source and target columns, or returns null if the line is not the header of an edge list.
     *
     * @param square whether the body could be a square table, in which case weak evidence of edges is ignored
     */
    static @Nullable EdgeHeader of(SampledLine header, List<SampledLine> body, boolean square) {
        List<String> names = header.texts().stream().map(EdgeWeights::normalize).toList();
        boolean labelledRows = TableLayout.hasCorner(header)
                && !CellChecks.isNodeNumbers(CellChecks.of(body, 0))
                && body.stream().noneMatch(SampledLine::hasTextValue);
        boolean mirrored = !body.isEmpty()
                && square
                && header.texts().contains(body.get(0).cell(0).text());
        if (labelledRows || mirrored) {
            return null;
        }
        EdgeHeader byRole = byRole(names);
        if (byRole != null) {
            return byRole;
        }
        int first = names.get(0).matches("|id|index|unnamed0") ? 1 : 0;
        for (int column = 0; column + 1 < names.size(); column++) {
            List<SampledCell> sources = CellChecks.of(body, column);
            List<SampledCell> targets = CellChecks.of(body, column + 1);
            boolean text = CellChecks.isText(sources) && CellChecks.isText(targets);
            boolean numbers = column == first
                    && !square
                    && CellChecks.isNames(sources)
                    && CellChecks.isNames(targets)
                    && CellChecks.isText(sources) == CellChecks.isText(targets);
            if ((text || numbers) && isPair(names, column) && !looksLikeFirstEdge(header, column, body)) {
                return new EdgeHeader(column, column + 1);
            }
        }
        return null;
    }

    private static @Nullable EdgeHeader byRole(List<String> names) {
        // pandas names the two axes of a stacked table level_0 and level_1.
        int level = names.indexOf("level0");
        if (level >= 0
                && level <= 1
                && names.indexOf("level1") == level + 1
                && names.size() <= level + 3
                && !names.contains("level2")) {
            return new EdgeHeader(level, level + 1);
        }
        int source = find(names, "source", SOURCE);
        int target = find(names, "target", TARGET);
        return source < 0 || target < 0 ? null : new EdgeHeader(source, target);
    }

    private static int find(List<String> names, String usual, Pattern others) {
        return names.contains(usual)
                ? names.indexOf(usual)
                : IntStream.range(0, names.size())
                        .filter(column -> others.matcher(names.get(column)).matches())
                        .findFirst()
                        .orElse(-1);
    }

    private static boolean isPair(List<String> names, int column) {
        String one = names.get(column);
        String other = names.get(column + 1);
        if (PAIRS.contains(one + " " + other)
                || (KIND_OF_NODE.matcher(one).matches()
                        && KIND_OF_NODE.matcher(other).matches())) {
            return true;
        }
        Matcher numbered = NUMBERED.matcher(one);
        if (!numbered.matches()) {
            return false;
        }
        char mark = one.charAt(numbered.end(1));
        return other.equals(numbered.group(1) + (char) (mark + 1) + numbered.group(2))
                && !names.contains(numbered.group(1) + (char) (mark + 2) + numbered.group(2));
    }

    /** Whether a line such as "gene1, gene2" is not a header but the first edge of a list that also has gene3. */
    private static boolean looksLikeFirstEdge(SampledLine header, int column, List<SampledLine> body) {
        String stem = header.cell(column).text().replaceFirst("[1aA]$", "");
        Pattern sibling = Pattern.compile(Pattern.quote(stem) + "(\\d+|[a-zA-Z])");
        boolean weighted = header.cells().stream().anyMatch(cell -> cell.kind().numeric());
        boolean otherNames = header.filledWidth() > 2 && body.stream().noneMatch(SampledLine::isAllText);
        return weighted
                || (!otherNames
                        && body.stream()
                                .flatMap(line -> Stream.of(line.cell(column), line.cell(column + 1)))
                                .anyMatch(cell -> sibling.matcher(cell.text()).matches()));
    }
}
