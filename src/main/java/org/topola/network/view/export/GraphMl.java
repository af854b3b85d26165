package org.topola.network.view.export;

import static org.topola.network.view.export.TextOutput.number;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.regex.Pattern;
import org.topola.network.view.NodeIndex;

/** Streams edges and their nodes as GraphML. */
final class GraphMl {
    /** The characters that XML cannot hold, and a U that a reader would take for the start of such a character's code. */
    private static final Pattern NEEDS_CODE =
            Pattern.compile("[\\x00-\\x1F\\uFFFE\\uFFFF&&[^\\t\\n\\r]]|U(?=\\+(00[01][0-9A-F]|FFF[EF]|0055))");

    /** Tabs and line ends are included, because in an attribute they would be read as spaces. */
    private static final Pattern NEEDS_ENTITY = Pattern.compile("[<>&\"\\t\\n\\r]");

    private GraphMl() {}

    static void write(Subgraph graph, OutputStream out) throws IOException {
        NodeIndex nodes = graph.nodes();
        Writer xml = TextOutput.text(out);
        xml.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        // Tells TopoLa's reader to keep the spaces around labels, and to turn codes such as U+0007 into characters.
        xml.write("<?topola exact-labels?>\n");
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

    private static String escape(String text) {
        String coded = NEEDS_CODE
                .matcher(text)
                .replaceAll(found -> "U+%04X".formatted((int) found.group().charAt(0)));
        return NEEDS_ENTITY
                .matcher(coded)
                .replaceAll(found -> "&#" + (int) found.group().charAt(0) + ";");
    }
}
