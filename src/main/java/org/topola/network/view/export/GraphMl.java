package org.topola.network.view.export;

import static org.topola.network.view.export.TextOutput.number;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.HexFormat;
import org.topola.network.view.NodeIndex;

/** Streams edges and their nodes as GraphML. */
final class GraphMl {
    private GraphMl() {}

    static void write(Subgraph graph, OutputStream out) throws IOException {
        NodeIndex nodes = graph.nodes();
        Writer xml = TextOutput.text(out);
        xml.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        xml.write("<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
        xml.write(key("label", "node", "string") + (nodes.twoMode() ? key("side", "node", "string") : ""));
        xml.write(key("weight", "edge", "double") + (graph.hasOriginals() ? key("original", "edge", "double") : ""));
        xml.write("<graph edgedefault=\"" + (graph.undirected() ? "undirected" : "directed") + "\">\n");
        for (int node : graph.listedNodes()) {
            xml.write(
                    "<node id=\"" + escape(graph.ids().apply(node)) + "\">" + data("label", escape(nodes.name(node))));
            xml.write((nodes.twoMode() ? data("side", nodes.side(node)) : "") + "</node>\n");
        }
        for (EdgeSpool.Cursor edge = graph.edges().cursor(); edge.next(); ) {
            xml.write("<edge source=\"" + escape(graph.source(edge)) + "\" target=\"" + escape(graph.target(edge)));
            xml.write("\">" + data("weight", number(edge.weight())));
            xml.write(graph.hasOriginals() ? data("original", number(edge.original())) : "");
            xml.write("</edge>\n");
        }
        xml.write("</graph>\n</graphml>\n");
        xml.flush();
    }

    private static String key(String name, String owner, String type) {
        return "<key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>\n".formatted(name, owner, name, type);
    }

    private static String data(String key, String content) {
        return "<data key=\"" + key + "\">" + content + "</data>";
    }

    /** Escapes text for XML. Tabs and line ends are included, because in an attribute they would be read as spaces. */
    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ("<>&\"\t\n\r".indexOf(c) >= 0) {
                escaped.append("&#").append((int) c).append(';');
            } else if (c < ' ' || c >= 0xFFFE) {
                escaped.append("U+").append(HexFormat.of().withUpperCase().toHexDigits(c));
            } else {
                escaped.append(c);
            }
        }
        return escaped.toString();
    }
}
