package org.topola.format.internal.graph;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.LimitChecks;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ReadContext;
import org.topola.problem.Code;

/** Turns the events of a GraphML document into nodes and edges. Nested graphs are flattened. */
final class GraphMlHandler {
    private static final List<String> LABEL_KEYS = List.of("name", "label", "shared name", "NodeLabel");

    /** In TopoLa's own files, the characters that XML cannot hold, and the U of text that only looks like one of them. */
    private static final Pattern ESCAPE = Pattern.compile("U\\+(00[01][0-9A-F]|FFF[EF]|0055)");

    private final XMLStreamReader xml;
    private final GraphBuilder graph;
    private final ReadContext context;

    /** Attribute names by key id. Cytoscape declares edges' keys for nodes, so {@code for} is only a hint. */
    private final Map<String, String> keyNames = new HashMap<>();

    private final Map<String, String> defaults = new HashMap<>();
    private final Set<String> edgeAttributes = new LinkedHashSet<>();
    private final Deque<OpenElement> open = new ArrayDeque<>();
    private final StringBuilder text = new StringBuilder();
    private @Nullable String weight;
    private String key = "";
    private boolean keyIsForEdges;
    private boolean writtenByTopola;
    private int depth;
    private int graphs;

    GraphMlHandler(XMLStreamReader xml, GraphBuilder graph, ReadContext context) {
        this.xml = xml;
        this.graph = graph;
        this.context = context;
    }

    void handle(int event) {
        if (event == XMLStreamConstants.START_ELEMENT) {
            context.limits.checkNesting(++depth);
            text.setLength(0);
            start(name());
        } else if (event == XMLStreamConstants.END_ELEMENT) {
            depth--;
            end(name());
        } else if (event == XMLStreamConstants.PROCESSING_INSTRUCTION) {
            writtenByTopola |= "topola".equals(xml.getPITarget());
        } else if ((event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)
                && text.length() <= context.limits.labelLength()) {
            text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
        }
    }

    private void start(String element) {
        switch (element) {
            case "key" -> declareKey();
            case "graph" -> startGraph();
            case "node" -> open.push(new OpenElement(required("id"), "", inherited(), new HashMap<>()));
            case "edge" -> {
                String directed = attribute("directed");
                Direction direction = directed == null ? inherited() : Direction.of(directed.matches("(?i)true|1"));
                Map<String, String> data = new HashMap<>();
                data.computeIfAbsent("weight", this::attribute);
                open.push(new OpenElement(required("source"), required("target"), direction, data));
            }
            case "data" -> {
                String id = Objects.requireNonNullElse(attribute("key"), "");
                key = keyNames.getOrDefault(id, id);
            }
            case "hyperedge" ->
                throw Code.UNSUPPORTED_DATA.because(
                        "The file has hyperedges, which no matrix can hold. Split them into edges.");
            default -> {}
        }
    }

    private void end(String element) {
        switch (element) {
            case "default" -> {
                if (keyIsForEdges) {
                    defaults.put(key, context.keepLabel(text.toString()));
                }
            }
            case "data", "NodeLabel" -> {
                String name = element.equals("data") ? key : element;
                if (!open.isEmpty() && (LABEL_KEYS.contains(name) || name.equals(weight) || name.equals("weight"))) {
                    open.element()
                            .data
                            .putIfAbsent(
                                    name,
                                    writtenByTopola
                                            ? unescape(text.toString())
                                            : text.toString().strip());
                }
            }
            case "graph" -> open.pop();
            case "node" -> {
                OpenElement node = open.pop();
                Optional<String> label =
                        LABEL_KEYS.stream().filter(node.data::containsKey).findFirst();
                graph.addNode(node.id, label.map(node.data::get).orElse(null));
            }
            case "edge" -> endEdge(open.pop());
            default -> {}
        }
    }

    private void declareKey() {
        String id = required("id");
        key = context.keepLabel(Objects.requireNonNullElse(attribute("attr.name"), id));
        keyNames.put(context.keepLabel(id), key);
        LimitChecks.checkPartCount(keyNames.size());
        keyIsForEdges = Objects.requireNonNullElse(attribute("for"), "all").matches("edge|all");
        boolean numeric =
                Objects.requireNonNullElse(attribute("attr.type"), "").matches("int|integer|long|float|double");
        boolean named = EdgeWeights.findLikeliest(List.of(key)) != EdgeWeights.NONE;
        boolean misdeclared = id.equals(key) && key.equalsIgnoreCase("weight") && keyNames.containsKey("SUID");
        if (key.equalsIgnoreCase(context.options.weight())
                || misdeclared
                || (keyIsForEdges && (named || numeric) && !key.equals("SUID"))) {
            edgeAttributes.add(key);
        }
    }

    private void startGraph() {
        if (open.isEmpty() && graphs++ > 0) {
            throw Code.AMBIGUOUS_FILE.because("The file holds more than one graph. Save each to a file of its own.");
        }
        if (open.isEmpty()) {
            weight = EdgeWeights.attribute(edgeAttributes, context);
        }
        String stated = attribute("edgedefault");
        Direction direction = stated == null ? inherited() : Direction.of(stated.equalsIgnoreCase("directed"));
        open.push(new OpenElement("", "", direction, new HashMap<>()));
    }

    private void endEdge(OpenElement edge) {
        // Some programs write a weight without declaring its key.
        String name = weight == null && context.options.weight() == null && edge.data.containsKey("weight")
                ? "weight"
                : weight;
        String given = edge.data.getOrDefault(name, defaults.get(name));
        graph.addEdge(edge.id, edge.target, name, given, edge.direction, line());
    }

    private Direction inherited() {
        return open.isEmpty() ? Direction.UNSTATED : open.element().direction;
    }

    private int line() {
        return xml.getLocation().getLineNumber();
    }

    private String name() {
        return xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1);
    }

    private @Nullable String attribute(String name) {
        for (int index = 0; index < xml.getAttributeCount(); index++) {
            if (xml.getAttributeLocalName(index).equals(name)) {
                return xml.getAttributeValue(index);
            }
        }
        return null;
    }

    private String required(String name) {
        String value = attribute(name);
        if (value == null) {
            throw ParseErrors.damaged("GraphML", "the " + name() + " at line " + line() + " has no '" + name + "'");
        }
        return writtenByTopola ? unescape(value) : value;
    }

    private static String unescape(String text) {
        return ESCAPE.matcher(text).replaceAll(code -> Character.toString(Integer.parseInt(code.group(1), 16)));
    }

    /** A graph, node or edge whose end tag is still to come. For an edge, {@code id} is its source. */
    private record OpenElement(String id, String target, Direction direction, Map<String, String> data) {}
}
