package org.topola.method.link.internal.hyperbolic;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.topola.linalg.Cost;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Lease;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Arguments;
import org.topola.method.Method;
import org.topola.method.Outcome;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.Range;
import org.topola.method.Run;
import org.topola.method.internal.Modes;
import org.topola.method.internal.Outlines;
import org.topola.method.internal.PairKeys;
import org.topola.method.internal.ReportMember;
import org.topola.method.internal.Reporting;
import org.topola.method.internal.rows.RowScorer;
import org.topola.method.internal.rows.RowSelection;
import org.topola.method.internal.rows.ScoredRow;
import org.topola.method.internal.rows.Scorers;
import org.topola.method.link.internal.NodePairs;

/** The method {@code hyperlink} (Kitsak, Voitalov and Krioukov 2020): scores pairs by a {@link HyperbolicDisc}. */
public final class HyperLink implements Method, Reporting {
    /** A node's entry in the report. */
    private static final int REPORT_BYTES_PER_NODE = 320;

    /** One pair's share of one likelihood, summed over all layers, takes as long as streaming this many entries. */
    private static final double STREAMS_PER_PAIR = 4;

    private static final Parameter<Double> TEMPERATURE = Parameter.number(
                    "temperature",
                    Range.atLeast(0.05).atMost(0.95),
                    "How slowly the chance of a link falls with distance. Lower suits a network with many triangles.")
            .orElse(0.5);
    private static final Parameter<Long> SEED = Parameter.seed();

    @Override
    public String name() {
        return "hyperlink";
    }

    @Override
    public String summary() {
        return "Places the nodes in the hyperbolic disc, and scores each pair by its distance there. The report gives the coordinates.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.concat(Stream.of(TEMPERATURE, SEED), RowSelection.PARAMETERS.stream())
                .toList();
    }

    @Override
    public List<ReportMember> reportMembers() {
        return List.of(
                ReportMember.number("discRadius", "The distance at which a pair scores 0.5."),
                ReportMember.object(
                                "coordinates",
                                "Each node's place in the disc.",
                                ReportMember.text("node", "The node's name."),
                                ReportMember.text("side", "In a two-mode network: 'row' or 'column'."),
                                ReportMember.number("radius", "The distance from the centre."),
                                ReportMember.number("angle", "In radians, from 0 to 2π."))
                        .list());
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        NodePairs.of(input).requireEdgesAndNonEdges(name(), input.profile());
        RowSelection selection = RowSelection.of(input, arguments);
        int nodes = firstColumn(input) + input.columns();
        double likelihoods = (HyperbolicDisc.SWEEPS + 1.0) * (HyperbolicDisc.TRIALS + 1) * nodes;
        double flops =
                STREAMS_PER_PAIR * likelihoods * nodes * planning.backend().streamingFlops();
        long entries = 2 * input.profile().nonzeros();
        double links = (double) Long.BYTES * entries + (double) SparseMatrix.bytes(nodes, entries);
        Cost cost = selection.cost(new Cost(0, flops), planning).holdingOnHeap(links + (double) nodeBytes(nodes));
        return Plan.of(cost, selection.result(planning)).orElse(selection.advice());
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        Outline outline = Outlines.of(input, run.linalg());
        int firstColumn = firstColumn(outline);
        try (SparseMatrix links = links(input, outline, run);
                Lease _nodes = run.arena().heap(nodeBytes(links.rows()))) {
            if (links.entries() == 0) {
                NodePairs.of(outline).requireEdgesAndNonEdges(name(), 0);
            }
            HyperbolicDisc disc =
                    new HyperbolicDisc(links, firstColumn, arguments.get(TEMPERATURE), arguments.get(SEED));
            disc.findAngles(run.part(0, 0.95));
            Scorers scorers = () -> {
                double[] values = new double[outline.columns()];
                return RowScorer.perRow(row -> {
                    Arrays.setAll(
                            values,
                            column -> row == firstColumn + column ? 0 : disc.probability(row, firstColumn + column));
                    return ScoredRow.dense(values);
                });
            };
            LabelledMatrix result =
                    RowSelection.of(outline, arguments).collect(input.matrix(), rows -> scorers, run.part(0.95, 1));
            Map<String, Object> report = new LinkedHashMap<>();
            report.put("discRadius", disc.discRadius());
            report.put(
                    "coordinates",
                    IntStream.range(0, links.rows())
                            .mapToObj(node -> coordinates(disc, node, outline))
                            .toList());
            return new Outcome(result, arguments, report);
        }
    }

    /** The nodes of a two-mode network are its rows and then its columns. */
    private static int firstColumn(Outline network) {
        return Modes.sameNodes(network) ? 0 : network.rows();
    }

    private static long nodeBytes(int nodes) {
        return (long) nodes * (HyperbolicDisc.BYTES_PER_NODE + REPORT_BYTES_PER_NODE);
    }

    /** Returns a new matrix with a 1 both ways for each edge, whatever its weight and direction. */
    private static SparseMatrix links(LabelledMatrix input, Outline outline, Run run) {
        int firstColumn = firstColumn(outline);
        int nodes = firstColumn + outline.columns();
        int capacity = Math.toIntExact(2 * outline.profile().nonzeros());
        try (Lease _keys = run.arena().heap((long) Long.BYTES * capacity)) {
            LongBuffer keys = LongBuffer.allocate(capacity);
            input.matrix().forEachRow(row -> {
                for (int entry = 0; entry < row.size(); entry++) {
                    int other = firstColumn + row.column(entry);
                    if (row.value(entry) != 0 && other != row.index()) {
                        long key = PairKeys.of(row.index(), other);
                        keys.put(key).put(PairKeys.mirror(key));
                    }
                }
            });
            return PairKeys.toMatrix(keys.array(), keys.position(), nodes, nodes, run.arena());
        }
    }

    private static Map<String, Object> coordinates(HyperbolicDisc disc, int node, Outline network) {
        int column = node - firstColumn(network);
        Map<String, Object> json = new LinkedHashMap<>();
        json.put(
                "node",
                column < 0
                        ? network.rowLabels().name(node)
                        : network.columnLabels().name(column));
        if (!Modes.sameNodes(network)) {
            json.put("side", column < 0 ? "row" : "column");
        }
        json.put("radius", disc.radius(node));
        json.put("angle", disc.angle(node));
        return json;
    }
}
