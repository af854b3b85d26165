package org.topola.network.view.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import tools.jackson.core.JsonGenerator;

/** Streams edges as JSON. The field {@code mainstat} is what Grafana's node graph shows. */
final class GraphJson {
    private static final Pattern EDGE_ID = Pattern.compile("e\\d+-\\d+_*");

    private GraphJson() {}

    static void writeEdges(Subgraph graph, OutputStream out) throws IOException {
        try (JsonGenerator json = TextOutput.json(out)) {
            json.writeStartArray();
            for (EdgeSpool.Cursor edge = graph.edges().cursor(); edge.next(); ) {
                json.writeStartObject();
                writeEdge(graph, edge, graph.id(edge), json);
                json.writeNumberProperty("mainstat", edge.weight()).writeEndObject();
            }
            json.writeEndArray();
        }
    }

    static void writeCytoscape(Subgraph graph, OutputStream out) throws IOException {
        // Cytoscape has one set of ids for nodes and edges, and a label may look like an edge's.
        Set<String> taken = new HashSet<>();
        try (JsonGenerator json = TextOutput.json(out)) {
            json.writeStartObject().writeObjectPropertyStart("elements").writeArrayPropertyStart("nodes");
            for (int node : graph.listedNodes()) {
                String id = graph.ids().apply(node);
                if (EDGE_ID.matcher(id).matches()) {
                    taken.add(id);
                }
                json.writeStartObject()
                        .writeObjectPropertyStart("data")
                        .writeStringProperty("id", id)
                        .writeStringProperty("name", graph.nodes().name(node));
                if (graph.nodes().twoMode()) {
                    json.writeStringProperty("side", graph.nodes().side(node));
                }
                json.writeEndObject().writeEndObject();
            }
            json.writeEndArray().writeArrayPropertyStart("edges");
            for (EdgeSpool.Cursor edge = graph.edges().cursor(); edge.next(); ) {
                String id = graph.id(edge);
                while (taken.contains(id)) {
                    id += "_";
                }
                json.writeStartObject().writeObjectPropertyStart("data");
                writeEdge(graph, edge, id, json);
                json.writeEndObject().writeEndObject();
            }
            json.writeEndArray().writeEndObject().writeEndObject();
        }
    }

    private static void writeEdge(Subgraph graph, EdgeSpool.Cursor edge, String id, JsonGenerator json) {
        json.writeStringProperty("id", id)
                .writeStringProperty("source", graph.source(edge))
                .writeStringProperty("target", graph.target(edge))
                .writeNumberProperty("weight", edge.weight());
        if (graph.hasOriginals()) {
            json.writeNumberProperty("original", edge.original());
        }
    }
}
