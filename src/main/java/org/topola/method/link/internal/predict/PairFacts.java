package org.topola.method.link.internal.predict;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Row;
import org.topola.method.internal.Modes;
import org.topola.method.internal.Report;
import org.topola.method.internal.ReportMember;
import org.topola.method.internal.rows.TopK;

/** The nodes behind a pair's evidence, by name, so that a person can check it. */
final class PairFacts {
    static final List<ReportMember> MEMBERS = List.of(
            ReportMember.integer("sourceDegree", "The number of the source's edges."),
            ReportMember.integer("targetDegree", "The number of edges that reach the target."),
            ReportMember.integer("commonNeighbors", "How many nodes lie between the two ends. Absent for two modes."),
            ReportMember.text("between", "The first of those nodes, the ones with the fewest edges first.")
                    .list(),
            ReportMember.text("similarNodes", "The nodes most like the source that link to the target.")
                    .list());

    private static final int LISTED = 10;

    private PairFacts() {}

    static void addTo(Report report, LabelledMatrix network, int source, int target) {
        boolean oneMode = Modes.sameNodes(network);
        BitSet partners = new BitSet();
        network.matrix()
                .forEachRow(source, source + 1, row -> edges(row, oneMode).forEach(partners::set));
        TopK between = new TopK();
        TopK similar = new TopK();
        between.reset(LISTED, 0);
        similar.reset(LISTED, 0);
        BitSet linkToTarget = new BitSet();
        network.matrix().forEachRow(row -> {
            if (edges(row, oneMode).anyMatch(column -> column == target)) {
                linkToTarget.set(row.index());
                double degree = (double) edges(row, oneMode).count();
                long shared = edges(row, oneMode)
                        .filter(column -> column != target && partners.get(column))
                        .count();
                similar.offer(row.index(), row.index() == source ? 0 : (double) shared / Math.sqrt(degree));
                between.offer(row.index(), partners.get(row.index()) ? 1 / degree : 0);
            }
        });
        report.with("sourceDegree", partners.cardinality()).with("targetDegree", linkToTarget.cardinality());
        if (oneMode) {
            linkToTarget.and(partners);
            report.with("commonNeighbors", linkToTarget.cardinality()).with("between", names(between, network));
        }
        report.with("similarNodes", names(similar, network));
    }

    /** The other ends of a row's edges. */
    private static IntStream edges(Row row, boolean oneMode) {
        return IntStream.range(0, row.size())
                .filter(entry -> row.value(entry) != 0)
                .map(row::column)
                .filter(column -> !oneMode || column != row.index());
    }

    private static List<String> names(TopK best, LabelledMatrix network) {
        return IntStream.of(best.ranked()).mapToObj(network.rowLabels()::name).toList();
    }
}
