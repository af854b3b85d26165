package org.topola.network.view.export;

import static org.topola.network.view.export.TextOutput.csvCell;
import static org.topola.network.view.export.TextOutput.number;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;

/** Streams edges as CSV. */
final class EdgeCsv {
    private EdgeCsv() {}

    static void write(Subgraph graph, OutputStream out) throws IOException {
        Writer csv = TextOutput.text(out);
        csv.write(graph.hasOriginals() ? "source,target,weight,original\n" : "source,target,weight\n");
        for (EdgeSpool.Cursor edge = graph.edges().cursor(); edge.next(); ) {
            csv.write(csvCell(graph.source(edge), graph.nodes().rows()) + ","
                    + csvCell(graph.target(edge), graph.nodes().columns()) + "," + number(edge.weight())
                    + (graph.hasOriginals() ? "," + number(edge.original()) : "") + "\n");
        }
        csv.flush();
    }
}
