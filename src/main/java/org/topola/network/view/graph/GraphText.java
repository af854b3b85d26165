package org.topola.network.view.graph;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.HexFormat;
import org.topola.format.CsvText;
import org.topola.matrix.Labels;
import org.topola.network.view.NodeIndex;
import tools.jackson.core.io.NumberOutput;

/** Streams edges as CSV or GraphML, and escapes labels so that readers take them as plain text. */
final class GraphText {
    private GraphText() {}

    static void writeCsv(Subgraph graph, OutputStream out) throws IOException {
        Writer csv = open(out);
        csv.write(graph.hasOriginals() ? "source,target,weight,original\n" : "source,target,weight\n");
        for (int edge = 0; edge < graph.edges().size(); edge++) {
            csv.write(cell(graph.source(edge), graph.nodes().rows()) + ","
                    + cell(graph.target(edge), graph.nodes().columns()) + ","
                    + number(graph.edges().weight(edge)));
            csv.write(graph.hasOriginals() ? "," + number(graph.edges().original(edge)) + "\n" : "\n");
        }
        csv.flush();
    }

    static void writeGraphMl(Subgraph graph, OutputStream out) throws IOException {
        NodeIndex nodes = graph.nodes();
        Writer xml = open(out);
        xml.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        xml.write("<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
        xml.write(key("label", "node", "string") + (nodes.twoMode() ? key("side", "node", "string") : ""));
        xml.write(key("weight", "edge", "double") + (graph.hasOriginals() ? key("original", "edge", "double") : ""));
        xml.write("<graph edgedefault=\"" + (graph.undirected() ? "undirected" : "directed") + "\">\n");
        for (int node : graph.ends()) {
            xml.write(
                    "<node id=\"" + escape(graph.ids().apply(node)) + "\">" + data("label", escape(nodes.name(node))));
            xml.write((nodes.twoMode() ? data("side", nodes.side(node)) : "") + "</node>\n");
        }
        for (int edge = 0; edge < graph.edges().size(); edge++) {
            xml.write("<edge source=\"" + escape(graph.source(edge)) + "\" target=\"" + escape(graph.target(edge)));
            xml.write("\">" + data("weight", number(graph.edges().weight(edge))));
            xml.write(
                    graph.hasOriginals() ? data("original", number(graph.edges().original(edge))) : "");
            xml.write("</edge>\n");
        }
        xml.write("</graph>\n</graphml>\n");
        xml.flush();
    }

    private static String cell(String id, Labels axis) {
        return axis.named() ? CsvText.cell(id) : id;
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

    private static String number(double value) {
        return NumberOutput.toString(value, true);
    }

    private static Writer open(OutputStream out) {
        return new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    }
}
