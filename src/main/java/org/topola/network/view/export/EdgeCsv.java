package org.topola.network.view.export;

import static org.topola.network.view.export.TextOutput.csvCell;
import static org.topola.network.view.export.TextOutput.number;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.text.Normalizer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Streams edges as CSV. */
final class EdgeCsv {
    private static final Pattern PLACEHOLDER_OR_PADDED =
            Pattern.compile("-?|[\\p{Z}\\x{200b}\\x{feff}].*|.*[\\p{Z}\\x{200b}\\x{feff}]", Pattern.DOTALL);

    private EdgeCsv() {}

    static void write(Subgraph graph, OutputStream out) throws IOException {
        Writer csv = TextOutput.text(out);
        // The quotes mean nothing to other parsers, and tell ours to take every name as it is written.
        csv.write(needsExactReading(graph) ? "\"source\"" : "source");
        csv.write(graph.hasOriginals() ? ",target,weight,original\n" : ",target,weight\n");
        for (EdgeSpool.Cursor edge = graph.edges().cursor(); edge.next(); ) {
            csv.write(csvCell(graph.source(edge), graph.nodes().rows()) + ","
                    + csvCell(graph.target(edge), graph.nodes().columns()) + "," + number(edge.weight())
                    + (graph.hasOriginals() ? "," + number(edge.original()) : "") + "\n");
        }
        csv.flush();
    }

    private static boolean needsExactReading(Subgraph graph) {
        return Stream.of(graph.nodes().rows(), graph.nodes().columns())
                .anyMatch(axis -> axis.named() && axis.names().stream().anyMatch(EdgeCsv::invitesRepair));
    }

    /** Whether reading could take the name for a placeholder, or for another spelling of some node. */
    private static boolean invitesRepair(String name) {
        return PLACEHOLDER_OR_PADDED.matcher(name).matches() || !Normalizer.isNormalized(name, Normalizer.Form.NFC);
    }
}
