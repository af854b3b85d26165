package org.topola.format.internal.graph;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamReader;
import org.topola.format.internal.read.ReadContext;

/** Turns the events of an XGMML document into items. An item has its XML attributes, and those of its own {@code att}s. */
final class XgmmlHandler {
    private final GraphBuilder.ItemVisitor visitor;
    private final ReadContext context;

    /** The attributes of each element whose end tag is still to come. */
    private final Deque<Map<String, String>> open = new ArrayDeque<>();

    private Map<String, String> root = Map.of();

    XgmmlHandler(GraphBuilder.ItemVisitor visitor, ReadContext context) {
        this.visitor = visitor;
        this.context = context;
    }

    Map<String, String> graphAttributes() {
        return root;
    }

    void handle(XMLStreamReader xml) {
        if (xml.getEventType() == XMLStreamConstants.START_ELEMENT) {
            Map<String, String> values = new LinkedHashMap<>();
            for (int index = 0; index < xml.getAttributeCount(); index++) {
                values.put(withoutPrefix(xml.getAttributeLocalName(index)), xml.getAttributeValue(index));
            }
            root = open.isEmpty() ? Map.copyOf(values) : root;
            open.push(values);
            context.limits.checkNesting(open.size());
        } else if (xml.getEventType() == XMLStreamConstants.END_ELEMENT) {
            end(withoutPrefix(xml.getLocalName()), open.pop(), xml.getLocation().getLineNumber());
        }
    }

    private void end(String element, Map<String, String> values, int line) {
        if (element.equals("att") && !open.isEmpty() && open.element().size() < GraphBuilder.MAX_ATTRIBUTES) {
            String name = values.get("name");
            String value = values.get("value");
            if (name != null && value != null && value.length() <= context.limits.labelLength()) {
                // A column named "source" or "id" must not replace the structure of the graph.
                open.element().merge(name, value, (own, column) -> name.matches("id|source|target") ? own : column);
            }
        } else if (element.matches("node|edge") && !values.containsKey("href")) {
            // A node with an href is one that is declared elsewhere, listed again as a member of a group.
            visitor.visit(element + "s", values, line);
        }
    }

    private static String withoutPrefix(String name) {
        return name.substring(name.indexOf(':') + 1);
    }
}
