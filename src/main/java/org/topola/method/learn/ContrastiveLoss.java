package org.topola.method.learn;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Profile;
import org.topola.method.Arguments;
import org.topola.method.Method;
import org.topola.method.Outcome;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.Range;
import org.topola.method.Run;
import org.topola.method.internal.ReportMember;
import org.topola.method.internal.Reporting;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/**
 * The loss of MoCo-TopoLa: MoCo v3's contrastive loss (Chen, Xie and He 2021) with the TopoLa distance D as logits. It
 * is 2T times the mean over i of −log softmax(Dᵢ / T)ᵢ, where Dᵢ compares sample i with every key.
 */
final class ContrastiveLoss implements Method, Reporting {
    private static final Parameter<String> KEYS = Parameter.network(
                    "keys", "Embeddings of another view of the same samples, in as many dimensions.")
            .required();
    private static final Parameter<Double> LAMBDA = Parameter.number(
                    "lambda", Range.POSITIVE, "The λ of the TopoLa distance.")
            .orElse(200.0);
    private static final Parameter<Double> TEMPERATURE = Parameter.number(
                    "temperature", Range.POSITIVE.atMost(1e12), "Lower puts more weight on the nearest wrong keys.")
            .orElse(1.0);
    private static final SideInformation KEY_ROWS = new SideInformation(KEYS, "rows");

    @Override
    public String name() {
        return "contrastive-loss";
    }

    @Override
    public String summary() {
        return "How well the TopoLa distance matches each embedding with its own key among all keys. Reports the loss;"
                + " the result is its gradient.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(KEYS, LAMBDA, TEMPERATURE);
    }

    @Override
    public List<ReportMember> reportMembers() {
        return List.of(ReportMember.number("loss", "The loss. The result is its gradient."));
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        Profile keys = KEY_ROWS.check(input.rowLabels(), arguments, planning);
        int size = input.rows();
        int dimensions = input.columns();
        if (keys.columns() != dimensions) {
            throw Code.UNSUITABLE_MATRIX.because("'keys' has " + Wording.count(keys.columns())
                    + " columns and the input has " + Wording.count(dimensions) + ". Embed both in the same space.");
        }
        double batch = (double) DenseMatrix.bytes(size, dimensions);
        double stacked = 2 * batch;
        double loading = keys.bytes() + batch + stacked;
        double logits = (double) DenseMatrix.bytes(size, size);
        double scratch = Math.max(logits, Math.max(batch, Embedding.gradientBytes(2.0 * size, dimensions)));
        double differentiating = Embedding.bytes(2.0 * size, dimensions) + stacked + scratch;
        return Plan.of(
                Math.max(loading, differentiating),
                Embedding.flops(2.0 * size, dimensions),
                input.with(Profile.dense(size, dimensions, false)));
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        Linalg linalg = run.linalg();
        int size = input.matrix().rows();
        run.stage("measuring distances", 0);
        DenseMatrix stacked = stack(input, arguments, run);
        double[] lengths = toUnitRows(stacked, linalg);
        try (Embedding both = new Embedding(stacked, arguments.get(LAMBDA), linalg);
                DenseMatrix product = run.arena().uninitialized(stacked.rows(), stacked.columns())) {
            DenseMatrix queries = both.solved.rowBlock(0, size);
            DenseMatrix keys = both.solved.rowBlock(size, size);
            double loss;
            try (DenseMatrix logitGradient =
                    linalg.multiply(queries, Form.PLAIN, stacked.rowBlock(size, size), Form.TRANSPOSED)) {
                loss = lossAndGradient(logitGradient, arguments.get(TEMPERATURE), linalg);
                run.stage("differentiating", 0.5);
                linalg.multiply(1, logitGradient, Form.PLAIN, keys, Form.PLAIN, 0, product.rowBlock(0, size));
                linalg.multiply(
                        1, logitGradient, Form.TRANSPOSED, queries, Form.PLAIN, 0, product.rowBlock(size, size));
            }
            both.finishGradient(product);
            DenseMatrix gradient = linalg.denseCopy(product.rowBlock(0, size));
            linalg.updateRows(
                    gradient, (row, values) -> backpropagateNormalization(values, stacked, row, lengths[row]));
            return new Outcome(input.with(gradient), arguments, Map.of("loss", loss));
        }
    }

    private static DenseMatrix stack(LabelledMatrix input, Arguments arguments, Run run) {
        int size = input.matrix().rows();
        DenseMatrix stacked = run.arena().uninitialized(2 * size, input.matrix().columns());
        run.linalg().add(1, input.matrix(), 0, stacked.rowBlock(0, size));
        try (DenseMatrix keys = KEY_ROWS.load(input.rowLabels(), arguments, run)) {
            stacked.rowBlock(size, size).copyFrom(keys);
        }
        return stacked;
    }

    /** Scales each row to length 1, and returns the old lengths. A row of zeros stays as it is. */
    private static double[] toUnitRows(DenseMatrix matrix, Linalg linalg) {
        double[] lengths = new double[matrix.rows()];
        linalg.updateRows(matrix, (row, values) -> {
            lengths[row] = Arrays.stream(values).reduce(0, Math::hypot);
            Arrays.setAll(values, column -> lengths[row] == 0 ? 0 : values[column] / lengths[row]);
        });
        return lengths;
    }

    /** Returns the loss, and overwrites the distances with the loss's gradient with respect to them. */
    private static double lossAndGradient(DenseMatrix distances, double temperature, Linalg linalg) {
        int size = distances.rows();
        double[] losses = new double[size];
        linalg.updateRows(distances, (row, values) -> {
            double highest = Arrays.stream(values).max().orElseThrow();
            double shortfall = highest - values[row];
            Arrays.setAll(values, column -> Math.exp((values[column] - highest) / temperature));
            double sum = Arrays.stream(values).sum();
            losses[row] = 2 * (temperature * Math.log(sum) + shortfall);
            Arrays.setAll(values, column -> 2 * (values[column] / sum - (column == row ? 1 : 0)) / size);
        });
        return Arrays.stream(losses).sum() / size;
    }

    /** Applies the chain rule for x/‖x‖ in place: removes the part along the row, and divides by its length. */
    private static void backpropagateNormalization(double[] gradient, DenseMatrix units, int row, double length) {
        double[] unit = new double[gradient.length];
        units.getRow(row, unit);
        double along = FactoredMatrix.dot(gradient, 0, unit, 0, unit.length);
        Arrays.setAll(gradient, column -> length == 0 ? 0 : (gradient[column] - along * unit[column]) / length);
    }
}
