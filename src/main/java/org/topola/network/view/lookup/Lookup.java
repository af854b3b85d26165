package org.topola.network.view.lookup;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.topola.network.view.Cell;
import org.topola.network.view.NodeIndex;
import org.topola.network.view.PairWeights;
import org.topola.network.view.ViewContext;
import org.topola.network.view.export.TextOutput;
import tools.jackson.core.JsonGenerator;

/** Finds the weight of each pair as {@code edges} gives it, or the reason why the network has none. */
final class Lookup {
    private static final long UNKNOWN_NODE = -1;
    private static final long NOT_COMPUTED = -2;

    private final PairList pairs;
    private final boolean partial;

    /** Each pair's {@link Cell}, or a negative constant if it has none. */
    private final long[] cells;

    /** The weights of the pairs that have a cell. */
    private final double[] weights;

    Lookup(ViewContext context, PairList pairs) throws IOException {
        int[] sources = context.nodes().findSources(pairs.sources());
        int[] targets = context.nodes().findTargets(pairs.targets());
        this.pairs = pairs;
        this.partial = context.partial();
        this.cells = new long[pairs.size()];
        Arrays.setAll(cells, pair -> cell(context, sources[pair], targets[pair]));
        this.weights = PairWeights.at(
                context, Arrays.stream(cells).filter(cell -> cell >= 0).toArray());
    }

    void write(OutputStream out) {
        try (JsonGenerator json = TextOutput.json(out)) {
            json.writeStartArray();
            for (int pair = 0, found = 0; pair < cells.length; pair++) {
                json.writeStartObject()
                        .writeStringProperty("source", pairs.sources().get(pair))
                        .writeStringProperty("target", pairs.targets().get(pair));
                double weight = cells[pair] >= 0 ? weights[found++] : 0;
                if (cells[pair] >= 0 && (weight != 0 || !partial)) {
                    json.writeNumberProperty("weight", weight);
                } else {
                    json.writeNullProperty("weight").writeStringProperty("reason", reason(cells[pair]));
                }
                json.writeEndObject();
            }
            json.writeEndArray();
        }
    }

    private static long cell(ViewContext context, int source, int target) {
        NodeIndex nodes = context.nodes();
        if (source == NodeIndex.NONE || target == NodeIndex.NONE) {
            return UNKNOWN_NODE;
        }
        if (nodes.row(source) != NodeIndex.NONE) {
            return Cell.of(nodes.row(source), nodes.column(target));
        }
        return context.undirected() && nodes.row(target) != NodeIndex.NONE
                ? Cell.of(nodes.row(target), nodes.column(source))
                : NOT_COMPUTED;
    }

    private static String reason(long cell) {
        return cell == UNKNOWN_NODE ? "unknown-node" : cell == NOT_COMPUTED ? "not-computed" : "not-kept";
    }
}
