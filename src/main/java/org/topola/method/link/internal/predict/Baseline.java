package org.topola.method.link.internal.predict;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.topola.linalg.Cost;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Lease;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Arguments;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.Run;
import org.topola.method.internal.Modes;
import org.topola.method.internal.Outlines;
import org.topola.method.internal.SparseEntries;
import org.topola.method.internal.rows.BlockRunner;
import org.topola.method.internal.rows.Memo;
import org.topola.method.internal.rows.RowMethod;
import org.topola.method.internal.rows.RowScorer;
import org.topola.method.internal.rows.RowSelection;
import org.topola.method.internal.rows.RowWork;
import org.topola.method.internal.rows.ScoredRow;
import org.topola.method.internal.rows.Scorers;
import org.topola.method.internal.rows.SparseAccumulator;
import org.topola.problem.Code;

/**
 * The classic link scores, which any other predictor should beat. K holds the sums of the magnitudes of the rows.
 *
 * <ul>
 *   <li>{@code cn}, common neighbours: A·A
 *   <li>{@code aa} (Adamic and Adar 2003): A·log(K)⁻¹·A
 *   <li>{@code ra}, resource allocation (Zhou, Lü and Zhang 2009): A·K⁻¹·A
 *   <li>{@code l3} (Kovács et al. 2019): A·K^-½·A·K^-½·A, whose middle factor is Aᵀ on a two-mode network
 *   <li>{@code pa}, preferential attachment: the product of the degrees
 * </ul>
 */
public final class Baseline implements RowMethod {
    private static final List<String> TWO_STEPS = List.of("cn", "aa", "ra");
    private static final Parameter<String> SCORE = Parameter.choice(
                    "score",
                    List.of("cn", "aa", "ra", "l3", "pa"),
                    "Common neighbours, Adamic-Adar, resource allocation, paths of three steps, or the product of the degrees."
                            + " 'auto' is 'ra', or 'l3' on a two-mode network.")
            .orAuto();

    /** How much busier than the mean a node's neighbour is, in a typical network with hubs. */
    private static final double HUB_FACTOR = 10;

    @Override
    public String name() {
        return "baseline";
    }

    @Override
    public String summary() {
        return "Scores missing links by a simple rule, such as common neighbours, to compare other methods with.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.concat(Stream.of(SCORE), RowSelection.PARAMETERS.stream()).toList();
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        RowSelection selection = selection(input, arguments);
        Cost scoring = scoringCost(input, arguments, BlockRunner.workers(selection.rowCount()), planning);
        return Plan.of(selection.cost(scoring, planning), selection.result(planning))
                .orElse(selection.advice());
    }

    @Override
    public Cost scoringCost(Outline input, Arguments arguments, int threads, Planning planning) {
        Profile profile = input.profile();
        double edges = (double) profile.nonzeros();
        double degree = edges / input.rows();
        double visited = switch (score(input, arguments)) {
            case "pa" -> degree;
            case "l3" -> Math.min(edges, HUB_FACTOR * HUB_FACTOR * degree * degree * edges / input.columns());
            default -> Math.min(edges, HUB_FACTOR * degree * degree);
        };
        double adjacency = Adjacency.bytes(input.rows(), input.columns(), profile.nonzeros(), false);
        double flops = 8
                * visited
                * selection(input, arguments).scoredRows(planning)
                * planning.backend().streamingFlops();
        return new Cost(adjacency + threads * workerBytes(input), flops).onHeap();
    }

    @Override
    public RowWork prepare(LabelledMatrix input, Arguments arguments, Memo memo, Run run) {
        Outline outline = Outlines.of(input, run.linalg());
        RowSelection selection = RowSelection.of(outline, arguments);
        String score = score(outline, arguments);
        IntFunction<Scorers> open = rows -> {
            Adjacency network = new Adjacency(input.matrix().sparseCopy(run.arena()), false, true, run.arena());
            if (score.equals("aa")
                    && IntStream.range(0, outline.rows())
                            .mapToDouble(network::rowDegree)
                            .anyMatch(degree -> degree > 0 && degree < 1)) {
                run.warn(
                        "'aa' leaves out middle nodes whose weights sum to 1 or less. Scale the weights up, or use 'ra'.");
            }
            Lease workers = run.arena().heap((long) (BlockRunner.workers(selection.rowCount()) * workerBytes(outline)));
            int top = selection.sparse() ? selection.top() : outline.columns();
            return Scorers.closing(
                    scorers(score, network, !Modes.sameNodes(input), top), network::close, workers::close);
        };
        return new RowWork(arguments.with(SCORE, score), selection, open, 0, 0);
    }

    private static String score(Outline input, Arguments arguments) {
        String score = arguments.find(SCORE).orElse(Modes.sameNodes(input) ? "ra" : "l3");
        if (TWO_STEPS.contains(score) && !Modes.sameNodes(input)) {
            throw Code.UNSUITABLE_MATRIX.because(
                    "The score '" + score + "' counts shared neighbours, and a row and a column of a"
                            + " two-mode network have none. Use 'l3' or 'pa'.");
        }
        return score;
    }

    private static double workerBytes(Outline input) {
        return SparseAccumulator.bytes(input.rows()) + SparseAccumulator.bytes(input.columns());
    }

    private static Supplier<RowScorer> scorers(String score, Adjacency network, boolean twoMode, int top) {
        return switch (score) {
            case "cn" -> twoSteps(network, degree -> 1);
            // A degree of 1 or less has no positive logarithm. Without weights, such a node lies between no two others.
            case "aa" -> twoSteps(network, degree -> degree > 1 ? 1 / StrictMath.log(degree) : 0);
            case "ra" -> twoSteps(network, degree -> degree == 0 ? 0 : 1 / degree);
            case "l3" -> threeSteps(network, twoMode);
            default -> degreeProducts(network, top);
        };
    }

    private static Supplier<RowScorer> twoSteps(Adjacency network, DoubleUnaryOperator weight) {
        SparseMatrix a = network.byRow();
        return () -> {
            SparseAccumulator sums = new SparseAccumulator(a.columns());
            return RowScorer.perRow(row -> {
                multiply(a, row, middle -> weight.applyAsDouble(network.rowDegree(middle)), a, sums);
                return sums.asRow();
            });
        };
    }

    private static Supplier<RowScorer> threeSteps(Adjacency network, boolean twoMode) {
        SparseMatrix a = network.byRow();
        IntToDoubleFunction firstWeight =
                node -> inverseRoot(twoMode ? network.columnDegree(node) : network.rowDegree(node));
        return () -> {
            SparseAccumulator middle = new SparseAccumulator(a.rows());
            SparseAccumulator sums = new SparseAccumulator(a.columns());
            return RowScorer.perRow(row -> {
                multiply(a, row, firstWeight, twoMode ? network.byColumn() : a, middle);
                sums.clear();
                for (int slot = 0; slot < middle.size(); slot++) {
                    sums.addRow(
                            middle.values()[slot] * inverseRoot(network.rowDegree(middle.id(slot))),
                            a,
                            middle.id(slot));
                }
                return sums.asRow();
            });
        };
    }

    /** Every row ranks the columns alike, so it lists only as many of the largest as its best new links can reach. */
    private static Supplier<RowScorer> degreeProducts(Adjacency network, int top) {
        int[] largestFirst = IntStream.range(0, network.byRow().columns())
                .boxed()
                .sorted(Comparator.comparingDouble(column -> -network.columnDegree(column)))
                .mapToInt(Integer::intValue)
                .toArray();
        return () -> RowScorer.perRow(row -> {
            IntToDoubleFunction product = column -> network.rowDegree(row) * network.columnDegree(column);
            int listed = (int) Math.min(largestFirst.length, top + 1L + SparseEntries.count(network.byRow(), row));
            double[] values =
                    Arrays.stream(largestFirst, 0, listed).mapToDouble(product).toArray();
            return ScoredRow.sparse(listed, largestFirst, values, product);
        });
    }

    /** target ← (a row of a) · diag(weight) · b. */
    private static void multiply(
            SparseMatrix a, int row, IntToDoubleFunction weight, SparseMatrix b, SparseAccumulator target) {
        target.clear();
        for (int entry = a.rowStarts()[row]; entry < a.rowStarts()[row + 1]; entry++) {
            int middle = a.columnIndices()[entry];
            target.addRow(a.values()[entry] * weight.applyAsDouble(middle), b, middle);
        }
    }

    private static double inverseRoot(double degree) {
        return degree == 0 ? 0 : 1 / Math.sqrt(degree);
    }
}
