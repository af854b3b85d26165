package org.topola.method.learn;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.topola.linalg.Cost;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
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

/**
 * The loss of RKD-TopoLa: relational knowledge distillation (Park et al. 2019) on the TopoLa distance D. It is the
 * mean, over pairs of samples, of the smooth L1 loss of D(student) − D(teacher).
 */
final class DistillationLoss implements Method, Reporting {
    private static final Parameter<String> TEACHER = Parameter.network(
                    "teacher", "The teacher's embeddings of the same samples, in any number of dimensions.")
            .required();
    private static final Parameter<Double> LAMBDA = Parameter.number(
                    "lambda", Range.POSITIVE, "The λ of the TopoLa distance, for student and teacher alike.")
            .orElse(1000.0);
    private static final SideInformation TEACHER_ROWS = new SideInformation(TEACHER, "rows");

    @Override
    public String name() {
        return "distillation-loss";
    }

    @Override
    public String summary() {
        return "How far the TopoLa distances between a student's embeddings are from a teacher's. Reports the loss;"
                + " the result is its gradient.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(TEACHER, LAMBDA);
    }

    @Override
    public List<ReportMember> reportMembers() {
        return List.of(ReportMember.number("loss", "The loss. The result is its gradient."));
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        Profile teacher = TEACHER_ROWS.check(input.rowLabels(), arguments, planning);
        int size = input.rows();
        int dimensions = input.columns();
        double differences = (double) DenseMatrix.bytes(size, size);
        double student = Embedding.bytes(size, dimensions)
                + Embedding.gradientBytes(size, dimensions)
                + DenseMatrix.bytes(size, dimensions);
        double loadedTeacher = (double) teacher.bytes() + DenseMatrix.bytes(size, teacher.columns());
        double factoredTeacher = Embedding.bytes(size, teacher.columns());
        Cost cost = new Cost(loadedTeacher, 0)
                .then(new Cost(differences + factoredTeacher, Embedding.flops(size, teacher.columns())))
                .then(new Cost(differences + student, Embedding.flops(size, dimensions)));
        return Plan.of(cost, input.with(Profile.dense(size, dimensions, false)));
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        Linalg linalg = run.linalg();
        double lambda = arguments.get(LAMBDA);
        run.stage("measuring the teacher", 0);
        DenseMatrix differences;
        try (Embedding teacher = new Embedding(TEACHER_ROWS.load(input.rowLabels(), arguments, run), lambda, linalg)) {
            differences = linalg.multiply(teacher.solved, Form.PLAIN, teacher.samples, Form.TRANSPOSED);
        }
        run.stage("measuring the student", 0.3);
        try (differences;
                Embedding student = new Embedding(linalg.denseCopy(input.matrix()), lambda, linalg)) {
            linalg.multiply(1, student.solved, Form.PLAIN, student.samples, Form.TRANSPOSED, -1, differences);
            double loss = lossAndGradient(differences, linalg);
            run.stage("differentiating", 0.7);
            DenseMatrix gradient = linalg.multiply(differences, student.solved);
            student.finishGradient(gradient);
            return new Outcome(input.with(gradient), arguments, Map.of("loss", loss));
        }
    }

    /**
     * Returns the loss, and overwrites the differences with Ψ + Ψᵀ (see {@link Embedding}). Off the diagonal, D lies
     * within ±½. No difference therefore exceeds 1, and only the quadratic part of the smooth L1 loss is needed.
     */
    private static double lossAndGradient(DenseMatrix differences, Linalg linalg) {
        int size = differences.rows();
        double pairs = Math.max(1, size * (size - 1.0) / 2);
        double[] losses = new double[size];
        linalg.updateRows(differences, (row, values) -> {
            values[row] = 0;
            for (int column = row + 1; column < size; column++) {
                losses[row] += values[column] * values[column] / 2;
            }
            Arrays.setAll(values, column -> values[column] / pairs);
        });
        return Arrays.stream(losses).sum() / pairs;
    }
}
