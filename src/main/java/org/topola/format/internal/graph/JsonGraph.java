package org.topola.format.internal.graph;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.topola.format.internal.array.ContainerIndex;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.ReadSettings;
import org.topola.matrix.LabelledMatrix;
import org.topola.problem.Code;
import org.topola.problem.Wording;
import tools.jackson.core.JsonParser;

/** Reads a JSON graph, as the edges view, Cytoscape.js, NetworkX, D3 and vis.js write it. */
public final class JsonGraph {
    private JsonGraph() {}

    public static LabelledMatrix read(ContainerIndex.Loader<JsonParser> parsers, ReadContext context)
            throws IOException {
        ReadSettings options = context.options;
        context.consumeEnds();
        List<String> ends = List.of(
                Objects.requireNonNullElse(options.source(), "source"),
                Objects.requireNonNullElse(options.target(), "target"));
        List<List<String>> endNames = options.choosesEnds() ? List.of(ends) : List.of(ends, List.of("from", "to"));
        LabelledMatrix graph =
                new ItemGraph(new JsonItems(parsers, JsonItems.Nesting.MERGED), endNames, context).read();
        if (graph == null) {
            throw Code.UNREADABLE_FILE.because("The JSON holds no network. Send {rowLabels, columnLabels, values},"
                    + " an array of rows, or edges that have the members " + Wording.quote(ends.get(0)) + " and "
                    + Wording.quote(ends.get(1)) + ". Set 'source' and 'target' if they have other names.");
        }
        return graph;
    }
}
