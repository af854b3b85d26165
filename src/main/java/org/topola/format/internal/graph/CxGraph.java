package org.topola.format.internal.graph;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.array.ContainerIndex;
import org.topola.format.internal.read.HeapCharge;
import org.topola.format.internal.read.LimitChecks;
import org.topola.format.internal.read.NumberParser;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ReadContext;
import org.topola.matrix.LabelledMatrix;
import tools.jackson.core.JsonParser;

/**
 * Reads NDEx's CX and CX2: lists of aspects, such as {@code nodes} and {@code edges}. CX2 keeps attributes inside each
 * element, perhaps under a declared alias. CX lists them apart, with the id of their edge.
 */
public final class CxGraph {
    private static final Pattern START = Pattern.compile(
            "\\s*+\\[\\s*+\\{\\s*+\"(CXVersion|hasFragments|numberVerification|metaData)\"|\\s*+\\[.{0,200}?\"nodes\"\\s*+:\\s*+\\[\\s*+\\{[^{}]{0,400}?\"@id\"",
            Pattern.DOTALL);
    private static final Pattern EDGE_TYPE = Pattern.compile("edges\\.(.+)\\.d");
    private static final int BYTES_PER_WEIGHT = 160;

    private final JsonItems items;
    private final ReadContext context;
    private final NumberParser numbers = new NumberParser();

    /** CX2's declarations, by paths such as {@code edges.weight.a} for the alias and {@code .v} for the default. */
    private final Map<String, String> declarations = new HashMap<>();

    private final Set<String> attributes = new LinkedHashSet<>();

    public CxGraph(ContainerIndex.Loader<JsonParser> parsers, ReadContext context) {
        this.items = new JsonItems(parsers, JsonItems.Nesting.PATHS);
        this.context = context;
    }

    public static boolean recognises(String head) {
        return START.matcher(head).lookingAt();
    }

    public LabelledMatrix read() throws IOException {
        items.walk((aspect, values, line) -> collectAttributes(aspect, values));
        String weight = EdgeWeights.attribute(attributes, context);
        Map<String, String> weightsByEdge = new HashMap<>();
        try (GraphBuilder graph = new GraphBuilder(context);
                HeapCharge memory = new HeapCharge(context.arena)) {
            if (weight != null && declarations.isEmpty()) {
                items.walk((aspect, values, line) -> {
                    if (aspect.equals("edgeAttributes") && weight.equals(values.get("n")) && values.containsKey("v")) {
                        String edge = required(values, "po", line);
                        memory.add(BYTES_PER_WEIGHT
                                + 2L
                                        * (edge.length()
                                                + required(values, "v", line).length()));
                        weightsByEdge.put(edge, values.get("v"));
                    }
                });
            }
            items.walk((aspect, values, line) -> {
                String id = values.containsKey("@id") ? "@id" : "id";
                if (aspect.equals("nodes")) {
                    graph.addNode(
                            required(values, id, line), values.getOrDefault("n", inside(values, "nodes", "name")));
                } else if (aspect.equals("edges")) {
                    String text = weight == null
                            ? "1"
                            : weightsByEdge.getOrDefault(values.get(id), inside(values, "edges", weight));
                    graph.addEdge(
                            required(values, "s", line),
                            required(values, "t", line),
                            EdgeWeights.parse(text, line, numbers, context),
                            Direction.UNSTATED);
                }
            });
            return graph.build();
        }
    }

    private void collectAttributes(String aspect, Map<String, String> values) {
        if (aspect.equals("attributeDeclarations")) {
            values.forEach((path, value) -> {
                LimitChecks.checkPartCount(declarations.size());
                declarations.put(context.keepLabel(path), value.substring(0, Math.min(value.length(), 100)));
                Matcher declared = EDGE_TYPE.matcher(path);
                if (declared.matches()) {
                    offer(declared.group(1), value.matches("double|integer|long"));
                }
            });
        } else if (aspect.equals("edgeAttributes") && values.containsKey("n")) {
            boolean numeric =
                    numbers.parse(values.getOrDefault("v", "")).numeric() && !"boolean".equals(values.get("d"));
            offer(values.get("n"), numeric);
        }
    }

    /** Uploaded spreadsheets often leave their numbers declared as text, so the name counts too. */
    private void offer(String name, boolean numeric) {
        if (attributes.size() < GraphBuilder.MAX_ATTRIBUTES
                && (numeric || name.equalsIgnoreCase("weight") || name.equalsIgnoreCase(context.options.weight()))) {
            attributes.add(name);
        }
    }

    /** The value of a CX2 element's attribute. */
    private @Nullable String inside(Map<String, String> values, String aspect, String name) {
        String path = aspect + "." + name;
        String alias = declarations.getOrDefault(path + ".a", name);
        return values.getOrDefault("v." + alias, values.getOrDefault("v." + name, declarations.get(path + ".v")));
    }

    private static String required(Map<String, String> values, String member, long line) {
        String value = values.get(member);
        if (value == null) {
            throw ParseErrors.damaged("CX", "an element at line " + line + " has no '" + member + "'");
        }
        return value;
    }
}
