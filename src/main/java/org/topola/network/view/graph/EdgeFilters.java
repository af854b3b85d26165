package org.topola.network.view.graph;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.topola.network.view.PairWeights;
import org.topola.network.view.ViewContext;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Applies a query's {@code new}, {@code known} and {@code min}, which look at one edge at a time. */
record EdgeFilters(ViewContext context, EdgeQuery query, Optional<ViewContext> input) {
    EdgeFilters {
        if (query.novelty() != EdgeQuery.Novelty.ANY) {
            String name = Wording.quote(query.novelty().parameter());
            if (context.network().origin() == null) {
                throw Code.INVALID_PARAMETER.because(name + " compares a job's result with its input, and this network"
                        + " is an upload. Ask the job's result, or leave " + name + " out.");
            }
            if (input.isEmpty()) {
                throw Code.UNSUITABLE_MATRIX.because(name + " compares a result with its job's input, which has been"
                        + " deleted or has expired. Leave " + name
                        + " out, or upload the input and run the job again.");
            }
        }
    }

    /**
     * Applies {@code new} or {@code known}.
     *
     * @param edgesOf gives the same choice of edges, such as those of some nodes, in any network
     */
    EdgeSink.Source byNovelty(Function<ViewContext, EdgeSink.Source> edgesOf) {
        if (query.novelty() == EdgeQuery.Novelty.ANY) {
            return edgesOf.apply(context);
        }
        ViewContext known = input.orElseThrow();
        EdgeSink.Source candidates = edgesOf.apply(candidates());
        if (startsFromInput()) {
            return sink -> EdgeBatches.join(
                    candidates, known, cells -> PairWeights.at(context, cells), (row, column, original, weight) -> {
                        if (weight != 0 || !context.partial()) {
                            // Adding 0 turns -0 into 0, so that all zeros sort alike.
                            sink.add(row, column, weight + 0.0);
                        }
                    });
        }
        boolean present = query.novelty() == EdgeQuery.Novelty.KNOWN;
        return sink -> EdgeBatches.filter(candidates, context, InputWeights.between(context, known), present)
                .feed(sink);
    }

    /** The network whose edges are filtered. Its size and degrees bound those of the answer. */
    ViewContext candidates() {
        return startsFromInput() ? input.orElseThrow() : context;
    }

    EdgeSink.Source atLeastMin(EdgeSink.Source source) {
        double min = query.min();
        return min == Double.NEGATIVE_INFINITY
                ? source
                : sink -> source.feed(new EdgeSink() {
                    @Override
                    public void add(int row, int column, double weight) throws IOException {
                        if (weight >= min) {
                            sink.add(row, column, weight);
                        }
                    }

                    @Override
                    public boolean wants(int row, int column, double weight) {
                        return weight >= min && sink.wants(row, column, weight);
                    }

                    @Override
                    public OptionalDouble floor() {
                        OptionalDouble floor = sink.floor();
                        return floor.isPresent() && floor.getAsDouble() < min ? OptionalDouble.of(min) : floor;
                    }
                });
    }

    /**
     * Whether the known edges are found by looking up the input's edges in the result. That needs no pass over the
     * result, and also finds the edges that it scores 0. The input must list its edges as the result would.
     */
    private boolean startsFromInput() {
        return query.novelty() == EdgeQuery.Novelty.KNOWN
                && !context.sidesSwapped()
                && input.filter(known -> context.undirected() == known.undirected()
                                && context.nodes().sameAs(known.nodes())
                                && context.nodes().rows().equals(known.nodes().rows()))
                        .isPresent();
    }
}
