package org.topola.network.view.graph;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.topola.matrix.Window;
import org.topola.network.view.NodeIndex;
import org.topola.network.view.Summaries;
import org.topola.network.view.ViewContext;
import org.topola.network.view.export.EdgeSpool;

/** Answers an {@link EdgeQuery} from a summary if one holds the whole answer, and otherwise from the matrix. */
record EdgeSearch(ViewContext context, NodeIndex nodes, EdgeQuery query, EdgeFilters filters) {
    /** The largest limit that a ranking serves. It holds one edge more, to show whether the limit cut the list. */
    private static final int RANKING_SIZE = 10_000;

    EdgeSearch(ViewContext context, EdgeQuery query) {
        this(
                context,
                context.nodes(),
                query,
                new EdgeFilters(context, query, context.input().get()));
    }

    boolean hasOriginals() {
        return filters.input().isPresent();
    }

    Found run() throws IOException {
        if (!query.nodes().isEmpty()) {
            return ofNodes(nodes.require(query.nodes()));
        }
        Window rows = query.rows();
        if (rows != null) {
            IntPredicate inRows = node -> nodes.row(node) >= rows.rowStart() && nodes.row(node) < rows.rowEnd();
            return search(filters.byNovelty(network -> EdgeScan.startingIn(network, rows)), inRows, false);
        }
        EdgeSink.Source all = filters.byNovelty(EdgeScan::of);
        if (query.limit() <= RANKING_SIZE) {
            EdgeList ranked = ranking(all);
            EdgeList chosen = selectFrom(ranked);
            if (chosen.size() == query.wanted()
                    || ranked.size() < RANKING_SIZE
                    || (query.order() == EdgeOrder.DESC && ranked.weight(ranked.size() - 1) < query.min())) {
                return cut(chosen);
            }
        }
        return search(all, node -> nodes.row(node) != NodeIndex.NONE, context.undirected());
    }

    private Found ofNodes(BitSet named) throws IOException {
        if (named.cardinality() == 1 && query.order() == EdgeOrder.DESC && query.novelty() != EdgeQuery.Novelty.KNOWN) {
            IncidentEdges incident = new IncidentEdges(context, named.nextSetBit(0));
            if (NeighbourSummary.canAnswer(incident, query.maxPerNode())) {
                EdgeList own =
                        NeighbourSummary.of(incident, summaryName("neighbours"), filters.byNovelty(EdgeScan::of));
                return cut(withOriginals(own.first(query.maxPerNode(), edge -> own.weight(edge) >= query.min())));
            }
        }
        return search(filters.byNovelty(network -> IncidentEdges.ofAll(network, named)), named::get, true);
    }

    private EdgeList ranking(EdgeSink.Source all) throws IOException {
        context.arena().heap(2L * RANKING_SIZE * EdgeList.BYTES_EACH);
        return context.summaries().get(context.network(), summaryName("ranking"), EdgeList::read, () -> {
            EdgeList ranked = finish(first(query.order().keys(all), RANKING_SIZE + 1, maxEdges()));
            return new Summaries.Built<>(ranked, ranked::write);
        });
    }

    /** Applies the query to the stored ranking. It is sorted, so counting gives an edge's rank within its node. */
    private EdgeList selectFrom(EdgeList ranked) {
        Map<Integer, Integer> seen = new HashMap<>();
        return ranked.first(query.wanted(), edge -> {
            if (ranked.weight(edge) < query.min()) {
                return false;
            }
            int place = seen.merge(nodes.ofRow(ranked.row(edge)), 1, Integer::sum);
            int target = nodes.ofColumn(ranked.column(edge));
            if (context.undirected() && nodes.row(target) != NodeIndex.NONE) {
                place = Math.min(place, seen.merge(target, 1, Integer::sum));
            }
            return place <= query.maxPerNode();
        });
    }

    /** Applies the query in one pass over the source. The last two arguments say whose edges {@code perNode} counts. */
    private Found search(EdgeSink.Source source, IntPredicate hasList, boolean countsIncoming) throws IOException {
        EdgeSink.Source keys = query.order().keys(filters.atLeastMin(source));
        if (query.perNode() == null) {
            return sorted(keys, maxEdges());
        }
        try (TopKPerNode lists = new TopKPerNode(filters.candidates(), hasList, query.maxPerNode(), countsIncoming)) {
            keys.feed(lists);
            return sorted(lists::sendTo, lists.capacity());
        }
    }

    private Found sorted(EdgeSink.Source keys, long maxEdges) throws IOException {
        return query.limit() == EdgeQuery.ALL
                ? new Found(EdgeSorter.sort(context, keys, maxEdges, query.order(), this::finish), false)
                : cut(finish(first(keys, query.wanted(), maxEdges)));
    }

    private EdgeList first(EdgeSink.Source keys, int count, long maxEdges) throws IOException {
        return TopKEdges.of(context, keys, (int) Math.min(count, maxEdges));
    }

    /** A bound on the edges that the query can find, which keeps the buffers for a small network small. */
    private long maxEdges() {
        long entries = filters.candidates().profile().nonzeros();
        if (!query.nodes().isEmpty()) {
            return Math.min(entries, 2L * nodes.count() * query.nodes().size());
        }
        // With 'rows', one stored entry may be listed from both of its ends.
        return query.rows() == null ? entries : 2 * entries;
    }

    /** Turns keys back into weights, and looks up the originals. */
    private EdgeList finish(EdgeList keys) throws IOException {
        return withOriginals(keys.mapWeights(query.order()::key));
    }

    private EdgeList withOriginals(EdgeList edges) throws IOException {
        return !hasOriginals() || query.novelty() == EdgeQuery.Novelty.NEW
                ? edges
                : edges.withOriginals(
                        InputWeights.between(context, filters.input().orElseThrow()));
    }

    private Found cut(EdgeList wanted) {
        EdgeSpool edges = new EdgeSpool(context.spools());
        wanted.first(query.limit(), edge -> true).addTo(edges);
        return new Found(edges, wanted.size() > query.limit());
    }

    private String summaryName(String kind) {
        return kind
                + (query.novelty() == EdgeQuery.Novelty.ANY
                        ? ""
                        : "-" + query.novelty().parameter())
                + (query.order() == EdgeOrder.DESC ? "" : "-asc");
    }

    /** @param truncated whether {@code limit} left edges out */
    record Found(EdgeSpool edges, boolean truncated) {}
}
