package org.topola.format.internal.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.HeapCharge;
import org.topola.format.internal.read.NodeInterner;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.Spellings;
import org.topola.matrix.LabelledMatrix;
import org.topola.problem.Wording;

/** Builds a network from nodes with ids and optional labels, and edges between ids, for the graph formats. */
public final class GraphBuilder implements AutoCloseable {
    /** How many different attributes of edges are considered for the weight. */
    public static final int MAX_ATTRIBUTES = 200;

    private final ReadContext context;
    private final NodeInterner ids;
    private final EdgeCollector edges;
    private final AttributeWeights weights;
    private final HeapCharge memory;

    /** The label of each declared node, by node number, in the order of the file. */
    private final Map<Integer, @Nullable String> declared = new LinkedHashMap<>();

    GraphBuilder(ReadContext context) {
        this.context = context;
        this.ids = new NodeInterner(context);
        this.edges = new EdgeCollector(context);
        this.weights = new AttributeWeights(context);
        this.memory = new HeapCharge(context.arena);
    }

    int declaredNodes() {
        return declared.size();
    }

    void addNode(String id, @Nullable String label) {
        int node = ids.number(id);
        if (declared.containsKey(node)) {
            context.warn("Some nodes are declared more than once, and were kept once.");
            return;
        }
        memory.add(64);
        declared.put(node, label == null || label.isBlank() ? null : context.keepLabel(label));
    }

    /** @param attribute the attribute that holds the weights, or null if every edge counts 1 */
    void addEdge(
            String source,
            String target,
            @Nullable String attribute,
            @Nullable String weight,
            Direction direction,
            long line) {
        double value = weights.read(attribute, weight, source.equals(target), line);
        edges.add(ids.number(source), ids.number(target), value, direction);
    }

    LabelledMatrix build() {
        if (!weights.confirm()) {
            edges.dropWeights();
        }
        List<String> names = new ArrayList<>(ids.names());
        if (declared.isEmpty()) {
            return edges.build(ids, false);
        }
        // A label that many nodes share is a category, so the ids are kept as names.
        long labels =
                declared.values().stream().filter(Objects::nonNull).distinct().count();
        if (2 * labels > declared.size()) {
            declared.forEach((node, label) -> names.set(node, label == null ? names.get(node) : label));
        }
        int[] meant = joinMisspeltEnds();
        int[] undeclared = IntStream.range(0, names.size())
                .filter(node -> !declared.containsKey(node) && meant[node] == node)
                .toArray();
        if (undeclared.length > 0) {
            context.warn("Edges name nodes that are not declared, such as " + Wording.quote(names.get(undeclared[0]))
                    + ". They were added.");
        }
        IntStream order =
                IntStream.concat(declared.keySet().stream().mapToInt(Integer::intValue), IntStream.of(undeclared));
        return edges.build(names, order.toArray(), false);
    }

    /** Moves the edges of an undeclared id to the node that has it in another of its {@link Spellings}. */
    private int[] joinMisspeltEnds() {
        memory.add((long) Integer.BYTES * ids.names().size());
        int[] meant = IntStream.range(0, ids.names().size()).toArray();
        if (declared.size() == meant.length) {
            return meant;
        }
        Map<String, Integer> bySpelling = new HashMap<>();
        for (int node : declared.keySet()) {
            bySpelling.putIfAbsent(context.keepLabel(Spellings.clean(ids.names().get(node))), node);
        }
        String example = null;
        for (int node = 0; node < meant.length; node++) {
            String id = ids.names().get(node);
            Integer twin = declared.containsKey(node) ? null : bySpelling.get(Spellings.clean(id));
            if (twin != null) {
                meant[node] = twin;
                example = id;
            }
        }
        if (example != null) {
            context.warn(Spellings.warning(example));
            edges.renumber(meant, meant);
        }
        return meant;
    }

    @Override
    public void close() {
        ids.close();
        memory.close();
    }

    /** Receives the attributes of a node, an edge or another item, with the name that the file lists it under. */
    interface ItemVisitor {
        void visit(String kind, Map<String, String> values, long line);
    }
}
