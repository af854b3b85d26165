package org.topola.network.view.graph;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.function.IntFunction;
import org.topola.network.view.NodeIndex;
import org.topola.network.view.export.TextOutput;
import tools.jackson.core.JsonGenerator;

/** The forms in which nodes are served. */
enum NodeFormat {
    /** The field {@code mainstat} is what Grafana's node graph shows. */
    JSON("application/json", "") {
        @Override
        void write(NodeIndex nodes, int[] listed, IntFunction<String> ids, NodeDegrees degrees, OutputStream out) {
            try (JsonGenerator json = TextOutput.json(out)) {
                json.writeStartArray();
                for (int node : listed) {
                    json.writeStartObject()
                            .writeStringProperty("id", ids.apply(node))
                            .writeStringProperty("title", nodes.name(node));
                    if (nodes.twoMode()) {
                        json.writeStringProperty("side", nodes.side(node));
                    }
                    json.writeNumberProperty("index", nodes.index(node));
                    if (degrees.hasDegrees()) {
                        json.writeNumberProperty("degree", degrees.degree(node));
                    }
                    json.writeNumberProperty("strength", degrees.strength(node))
                            .writeNumberProperty("mainstat", degrees.strength(node))
                            .writeEndObject();
                }
                json.writeEndArray();
            }
        }
    },

    CSV("text/csv;charset=UTF-8", "-nodes.csv") {
        @Override
        void write(NodeIndex nodes, int[] listed, IntFunction<String> ids, NodeDegrees degrees, OutputStream out)
                throws IOException {
            Writer csv = TextOutput.text(out);
            csv.write("id,title," + (nodes.twoMode() ? "side," : "") + "index,degree,strength\n");
            for (int node : listed) {
                csv.write(TextOutput.csvCell(ids.apply(node), nodes.axis(node)) + ","
                        + TextOutput.csvCell(nodes.name(node), nodes.axis(node)) + ","
                        + (nodes.twoMode() ? nodes.side(node) + "," : "") + nodes.index(node) + ","
                        + (degrees.hasDegrees() ? Integer.toString(degrees.degree(node)) : "") + ","
                        + TextOutput.number(degrees.strength(node)) + "\n");
            }
            csv.flush();
        }
    };

    final String mediaType;

    /** The end of the download's file name. It is empty for a format that is shown and not saved. */
    final String fileEnding;

    NodeFormat(String mediaType, String fileEnding) {
        this.mediaType = mediaType;
        this.fileEnding = fileEnding;
    }

    abstract void write(NodeIndex nodes, int[] listed, IntFunction<String> ids, NodeDegrees degrees, OutputStream out)
            throws IOException;
}
