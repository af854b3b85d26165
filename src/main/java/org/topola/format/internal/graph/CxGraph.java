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
            "\\s*+\\[\\s*+\\{\\s*+\"(CXVersion|hasFragments|numberVerification|metaData"
                    + "|(network|node|edge)Attributes|ndexStatus|provenanceHistory|@context)\""
                    + "|\\s*+\\[.{0,200}?\"(nodes|edges)\"\\s*+:\\s*+\\[\\s*+\\{[^{}]{0,400}?\"@id\"",
            Pattern.DOTALL);
    private static final Pattern EDGE_TYPE = Pattern.compile("edges\\.(.+)\\.d");
    private static final int BYTES_PER_ATTRIBUTE = 160;

    private final JsonItems items;
    private final ReadContext context;
    private final NumberParser numbers = new NumberParser();

    /** CX2's declarations, by paths such as {@code edges.weight.a} for the alias and {@code .v} for the default. */
    private final Map<String, String> declarations = new HashMap<>();

    private final Map<String, String> listedApart = new HashMap<>();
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
        try (GraphBuilder graph = new GraphBuilder(context);
                HeapCharge memory = new HeapCharge(context.arena)) {
            if (declarations.isEmpty()) {
                collectListedApart(weight, memory);
            }
            items.walk((aspect, values, line) -> {
                if (aspect.equals("nodes")) {
                    graph.addNode(
                            required(values, idMember(values), line),
                            values.getOrDefault("n", attribute(values, aspect, "name")));
                } else if (aspect.equals("edges")) {
                    String directed = attribute(values, aspect, "directed");
                    graph.addEdge(
                            required(values, "s", line),
                            required(values, "t", line),
                            weight,
                            weight == null ? null : attribute(values, aspect, weight),
                            directed == null ? Direction.UNSTATED : Direction.of(Boolean.parseBoolean(directed)),
                            line);
                }
            });
            return graph.build();
        }
    }

    /** Keeps only those of CX's attributes that the network needs. */
    private void collectListedApart(@Nullable String weight, HeapCharge memory) throws IOException {
        items.walk((aspect, values, line) -> {
            String name = values.getOrDefault("n", "");
            String value = values.get("v");
            boolean ofEdge = aspect.equals("edgeAttributes") && (name.equals(weight) || name.equals("directed"));
            if (value != null && (ofEdge || (aspect.equals("nodeAttributes") && name.equals("name")))) {
                String key = key(ofEdge ? "edges" : "nodes", required(values, "po", line), name);
                memory.add(BYTES_PER_ATTRIBUTE + 2L * (key.length() + value.length()));
                listedApart.put(key, value);
            }
        });
    }

    private static String key(String aspect, @Nullable String id, String name) {
        return aspect + "." + id + "." + name;
    }

    private static String idMember(Map<String, String> values) {
        return values.containsKey("@id") ? "@id" : "id";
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
        } else if (aspect.equals("edges") && declarations.isEmpty()) {
            values.forEach((path, value) -> {
                if (path.startsWith("v.") && !value.matches("true|false")) {
                    offer(path.substring(2), numbers.parse(value).numeric());
                }
            });
        }
    }

    /** Uploaded spreadsheets often leave their numbers declared as text, so the name counts too. */
    private void offer(String name, boolean numeric) {
        if (attributes.size() < GraphBuilder.MAX_ATTRIBUTES
                && (numeric || name.equalsIgnoreCase("weight") || name.equalsIgnoreCase(context.options.weight()))) {
            attributes.add(name);
        }
    }

    private @Nullable String attribute(Map<String, String> values, String aspect, String name) {
        if (!listedApart.isEmpty()) {
            return listedApart.get(key(aspect, values.get(idMember(values)), name));
        }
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
