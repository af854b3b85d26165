package org.topola.network.view.graph;

import java.io.IOException;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.topola.matrix.Lease;
import org.topola.network.view.Cell;
import org.topola.network.view.ViewContext;
import org.topola.network.view.export.EdgeSpool;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/**
 * An external merge sort, for any number of edges in bounded memory. It sorts runs of edges in memory, writes them to a
 * spool, and merges them in one pass.
 */
final class EdgeSorter implements EdgeSink {
    private static final int RUN_EDGES = 1 << 17;

    private final ViewContext context;
    private final EdgeOrder order;
    private final RunFinisher finisher;
    private final TopKHeaps run;
    private final EdgeSpool runs;

    private EdgeSorter(ViewContext context, EdgeOrder order, RunFinisher finisher, TopKHeaps run) {
        this.context = context;
        this.order = order;
        this.finisher = finisher;
        this.run = run;
        this.runs = new EdgeSpool(context.spools());
    }

    /** @param keys edges whose weights are the keys of the order */
    static EdgeSpool sort(
            ViewContext context, EdgeSink.Source keys, long maxEdges, EdgeOrder order, RunFinisher finisher)
            throws IOException {
        int runEdges = (int) Math.min(RUN_EDGES, maxEdges + 1);
        EdgeSorter sorter;
        try (Lease unused = context.arena().heap((long) runEdges * EdgeList.WORKING_BYTES_EACH);
                TopKHeaps run = new TopKHeaps(context.arena(), 1, only -> runEdges)) {
            sorter = new EdgeSorter(context, order, finisher, run);
            keys.feed(sorter);
            sorter.endRun();
        }
        return sorter.merge(runEdges);
    }

    @Override
    public void add(int row, int column, double key) throws IOException {
        run.offer(0, Cell.of(row, column), key);
        if (run.isFull(0)) {
            endRun();
        }
    }

    private void endRun() throws IOException {
        finisher.finish(run.take(0)).addTo(runs);
        long limit = context.maxAnswerBytes();
        if (runs.size() * EdgeSpool.BYTES_EACH > limit) {
            throw Code.OUTPUT_TOO_LARGE.because("There are more than " + Wording.count(limit / EdgeSpool.BYTES_EACH)
                    + " edges, and the limit (topola.max-download) is " + Wording.bytes(limit) + ", at "
                    + EdgeSpool.BYTES_EACH
                    + " bytes an edge. Set 'min' or 'perNode', or ask for some 'rows' at a time.");
        }
    }

    private EdgeSpool merge(int runEdges) throws IOException {
        if (runs.size() <= runEdges) {
            return runs;
        }
        EdgeSpool merged = new EdgeSpool(context.spools());
        Queue<EdgeSpool.Cursor> heads =
                new PriorityQueue<>(Comparator.comparingDouble((EdgeSpool.Cursor edge) -> -order.key(edge.weight()))
                        .thenComparingLong(EdgeSpool.Cursor::cell));
        try (runs;
                Lease unused = context.arena().heap((runs.size() / runEdges + 1) * EdgeSpool.CURSOR_BYTES)) {
            for (long start = 0; start < runs.size(); start += runEdges) {
                advance(runs.cursor(start, Math.min(runs.size(), start + runEdges)), heads);
            }
            while (!heads.isEmpty()) {
                EdgeSpool.Cursor first = heads.remove();
                merged.add(first.cell(), first.weight(), first.original());
                advance(first, heads);
            }
        }
        return merged;
    }

    private static void advance(EdgeSpool.Cursor run, Queue<EdgeSpool.Cursor> heads) throws IOException {
        if (run.next()) {
            heads.add(run);
        }
    }

    /** Gives the edges of a sorted run their weights and originals. */
    @FunctionalInterface
    interface RunFinisher {
        EdgeList finish(EdgeList keys) throws IOException;
    }
}
