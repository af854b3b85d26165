package org.topola.network.view.export;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.regex.Pattern;
import org.topola.network.view.NodeIndex;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/**
 * Streams edges between genomic bins as 2D bedGraph, which {@code cooler load -f bg2} reads. There is no header, and a
 * line has the chromosome, start and end of each bin, and then the weight.
 */
final class Bedgraph2d implements SubgraphWriter {
    /** The first character is never one that starts a comment or a spreadsheet's formula. */
    private static final Pattern BIN = Pattern.compile("\\w[^\\s\\p{Cc}\"]*:\\d+-\\d+");

    @Override
    public void check(NodeIndex nodes) {
        for (int node = 0; node < nodes.count(); node++) {
            if (!BIN.matcher(nodes.name(node)).matches()) {
                throw Code.UNSUITABLE_MATRIX.because("format=bg2 needs labels that are genomic bins, such as"
                        + " 'chr1:0-5000', and this network has the node " + Wording.quote(nodes.name(node))
                        + ". Use format=csv.");
            }
        }
    }

    @Override
    public void write(Subgraph graph, OutputStream out) throws IOException {
        NodeIndex nodes = graph.nodes();
        Writer text = TextOutput.text(out);
        for (EdgeSpool.Cursor edge = graph.edges().cursor(); edge.next(); ) {
            text.write(fields(nodes.rows().name(edge.row())) + "\t"
                    + fields(nodes.columns().name(edge.column())) + "\t" + count(edge.weight()) + "\n");
        }
        text.flush();
    }

    private static String fields(String bin) {
        int colon = bin.lastIndexOf(':');
        return bin.substring(0, colon) + "\t" + bin.substring(colon + 1).replace('-', '\t');
    }

    /** Cooler reads counts as integers unless it is told otherwise, so a whole number has no decimal point. */
    private static String count(double weight) {
        int whole = (int) weight;
        return whole == weight ? Integer.toString(whole) : TextOutput.number(weight);
    }
}
