package org.topola.network.view.graph;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.topola.matrix.Window;
import org.topola.network.view.NodeIndex;
import org.topola.network.view.Summaries;
import org.topola.network.view.ViewContext;
import org.topola.problem.Code;

/** Answers an {@link EdgeQuery} from a summary if one holds the whole answer, and otherwise from the matrix. */
record EdgeSearch(ViewContext context, NodeIndex nodes, EdgeQuery query, Optional<ViewContext> input) {
    private static final int RANKING_SIZE = 10_000;

    EdgeSearch(ViewContext context, EdgeQuery query) {
        this(context, context.nodes(), query, context.input().get());
        if (query.onlyNew() && context.network().origin() == null) {
            throw Code.INVALID_PARAMETER.because("'new' compares a job's result with its input, and this network is an"
                    + " upload. Ask the job's result, or leave 'new' out.");
        }
        if (query.onlyNew() && input.isEmpty()) {
            throw Code.UNSUITABLE_MATRIX.because("'new' compares a result with its job's input, which has been deleted"
                    + " or has expired. Leave 'new' out, or upload the input and run the job again.");
        }
    }

    Subgraph subgraph(NodeIds ids) throws IOException {
        return new Subgraph(nodes, ids.of(nodes), run(), context.undirected(), input.isPresent());
    }

    EdgeList run() throws IOException {
        String node = query.node();
        if (node != null) {
            return withOriginals(atLeastMin(edgesOfNode(new IncidentEdges(context, nodes.require(node)))));
        }
        Window rows = query.rows();
        if (rows != null) {
            return strongest(onlyNewIfAsked(EdgeScan.startingIn(context, rows)), rows, false);
        }
        EdgeSink.Source all = onlyNewIfAsked(EdgeScan.of(context));
        if (query.limit() <= RANKING_SIZE) {
            EdgeList ranked = ranking(all);
            EdgeList chosen = selectFrom(ranked);
            if (chosen.size() == query.limit()
                    || ranked.size() < RANKING_SIZE
                    || ranked.weight(RANKING_SIZE - 1) < query.min()) {
                return chosen;
            }
        }
        return strongest(all, context.reader().all(), context.undirected());
    }

    private EdgeList edgesOfNode(IncidentEdges incident) throws IOException {
        int limit = query.maxPerNode();
        return NeighbourSummary.canAnswer(incident, limit)
                ? NeighbourSummary.of(incident, summaryName("neighbours"), onlyNewIfAsked(EdgeScan.of(context)))
                        .first(limit, edge -> true)
                : topK(onlyNewIfAsked(incident), (int) Math.min(limit, 2L * nodes.count()));
    }

    private EdgeList ranking(EdgeSink.Source all) throws IOException {
        context.arena().heap(2L * RANKING_SIZE * EdgeList.BYTES_EACH);
        return context.summaries().get(context.network(), summaryName("ranking"), EdgeList::read, () -> {
            EdgeList ranked = withOriginals(topK(all, RANKING_SIZE));
            return new Summaries.Built<>(ranked, ranked::write);
        });
    }

    /** Applies the query to the stored ranking. It is sorted, so counting gives an edge's rank within its node. */
    private EdgeList selectFrom(EdgeList ranked) {
        Map<Integer, Integer> seen = new HashMap<>();
        return ranked.first(query.limit(), edge -> {
            int place = seen.merge(nodes.ofRow(ranked.row(edge)), 1, Integer::sum);
            int target = nodes.ofColumn(ranked.column(edge));
            if (context.undirected() && nodes.row(target) != NodeIndex.NONE) {
                place = Math.min(place, seen.merge(target, 1, Integer::sum));
            }
            return place <= query.maxPerNode() && ranked.weight(edge) >= query.min();
        });
    }

    /** Applies the query in one pass over the source. For {@code perNode}, only the window's rows have lists. */
    private EdgeList strongest(EdgeSink.Source source, Window rows, boolean countsIncoming) throws IOException {
        if (query.perNode() == null) {
            return withOriginals(atLeastMin(topK(source, query.limit())));
        }
        IntPredicate hasList = node -> nodes.row(node) >= rows.rowStart() && nodes.row(node) < rows.rowEnd();
        EdgeList kept;
        try (TopKPerNode topK = new TopKPerNode(context, hasList, query.maxPerNode(), countsIncoming)) {
            source.feed(topK);
            kept = topK.takeAll(query.limit());
        }
        return withOriginals(atLeastMin(kept));
    }

    private EdgeList topK(EdgeSink.Source source, int limit) throws IOException {
        // With 'rows', one stored entry may be listed from both of its ends.
        return TopKEdges.of(context, source, (int) Math.min(
                limit, (query.rows() == null ? 1 : 2) * context.profile().nonzeros()));
    }

    private EdgeList atLeastMin(EdgeList edges) {
        return edges.first(edges.size(), edge -> edges.weight(edge) >= query.min());
    }

    private EdgeSink.Source onlyNewIfAsked(EdgeSink.Source all) {
        return query.onlyNew()
                ? sink -> NewEdgeFilter.among(all, context, InputWeights.between(context, input.orElseThrow()))
                        .feed(sink)
                : all;
    }

    private EdgeList withOriginals(EdgeList edges) throws IOException {
        return input.isEmpty() || query.onlyNew()
                ? edges
                : edges.withOriginals(InputWeights.between(context, input.get()));
    }

    private String summaryName(String kind) {
        return query.onlyNew() ? kind + "-new" : kind;
    }
}
