package org.topola.network.view.graph;

import java.io.OutputStream;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntFunction;
import org.topola.network.view.NodeIndex;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonFactory;

/** Streams nodes and edges as JSON. The field {@code mainstat} is what Grafana's node graph shows. */
final class GraphJson {
    /** Automatic closing is off, so that an answer that fails halfway does not look complete. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .build();

    private GraphJson() {}

    static void writeNodes(
            NodeIndex nodes, int[] listed, IntFunction<String> ids, NodeDegrees degrees, OutputStream out) {
        try (JsonGenerator json = open(out)) {
            json.writeStartArray();
            for (int node : listed) {
                json.writeStartObject()
                        .writeStringProperty("id", ids.apply(node))
                        .writeStringProperty("title", nodes.name(node));
                writeSide(nodes, node, json);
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

    static void writeEdges(Subgraph graph, OutputStream out) {
        try (JsonGenerator json = open(out)) {
            json.writeStartArray();
            for (int edge = 0; edge < graph.edges().size(); edge++) {
                json.writeStartObject();
                writeEdge(graph, edge, graph.id(edge), json);
                json.writeNumberProperty("mainstat", graph.edges().weight(edge)).writeEndObject();
            }
            json.writeEndArray();
        }
    }

    static void writeCytoscape(Subgraph graph, OutputStream out) {
        // Cytoscape has one set of ids for nodes and edges, and a label may look like an edge's.
        Set<String> taken = new HashSet<>();
        try (JsonGenerator json = open(out)) {
            json.writeStartObject().writeObjectPropertyStart("elements").writeArrayPropertyStart("nodes");
            for (int node : graph.ends()) {
                String id = graph.ids().apply(node);
                if (id.startsWith("e")) {
                    taken.add(id);
                }
                json.writeStartObject()
                        .writeObjectPropertyStart("data")
                        .writeStringProperty("id", id)
                        .writeStringProperty("name", graph.nodes().name(node));
                writeSide(graph.nodes(), node, json);
                json.writeEndObject().writeEndObject();
            }
            json.writeEndArray().writeArrayPropertyStart("edges");
            for (int edge = 0; edge < graph.edges().size(); edge++) {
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

    private static void writeSide(NodeIndex nodes, int node, JsonGenerator json) {
        if (nodes.twoMode()) {
            json.writeStringProperty("side", nodes.side(node));
        }
    }

    private static void writeEdge(Subgraph graph, int edge, String id, JsonGenerator json) {
        json.writeStringProperty("id", id)
                .writeStringProperty("source", graph.source(edge))
                .writeStringProperty("target", graph.target(edge))
                .writeNumberProperty("weight", graph.edges().weight(edge));
        if (graph.hasOriginals()) {
            json.writeNumberProperty("original", graph.edges().original(edge));
        }
    }

    private static JsonGenerator open(OutputStream out) {
        return JSON.createGenerator(ObjectWriteContext.empty(), out);
    }
}
