package org.topola.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.topola.testing.Plain.gaussian;

import java.util.Arrays;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.SparseMatrix;
import org.topola.testing.Matrices;
import org.topola.testing.Plain;

/** Every kernel against textbook algebra, on views, at sizes on both sides of each blocking threshold. */
@ParameterizedClass
@MethodSource("org.topola.testing.Runner#backends")
class LinalgTest {
    private final Arena inputs = new Arena();
    private final Arena arena = new Arena();
    private final Backend backend;
    private final Linalg linalg;

    LinalgTest(Backend backend) {
        this.backend = backend;
        this.linalg = new Linalg(backend, arena, () -> false);
    }

    @AfterEach
    void free() {
        inputs.close();
        arena.close();
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "7,5,3", "210,203,230", "9,40000,12", "4200,30,33"})
    void multipliesInEveryForm(int rows, int inner, int columns) {
        Plain a = gaussian(rows, inner, 1);
        Plain b = gaussian(inner, columns, 2);
        Plain c = gaussian(rows, columns, 3);
        Plain product = a.times(b);
        assertClose(linalg.multiply(view(a), view(b)), product);
        for (Form formA : Form.values()) {
            for (Form formB : Form.values()) {
                DenseMatrix target = view(c);
                linalg.multiply(2, view(a, formA), formA, view(b, formB), formB, -3, target);
                assertClose(target, product.times(2).minus(c.times(3)));
            }
        }
    }

    @Test
    void anEmptyInnerDimensionGivesZeros() {
        DenseMatrix target = view(gaussian(3, 4, 1));
        linalg.multiply(1, inputs.dense(3, 0), Form.PLAIN, inputs.dense(0, 4), Form.PLAIN, 0, target);
        assertClose(target, Plain.zeros(3, 4));
    }

    @Test
    void refusesShapesThatDoNotFit() {
        assertThatIllegalArgumentException().isThrownBy(() -> linalg.multiply(inputs.dense(2, 3), inputs.dense(2, 3)));
        assertThatIllegalArgumentException().isThrownBy(() -> linalg.cholesky(inputs.dense(2, 3)));
    }

    @ParameterizedTest
    @CsvSource({"5,3", "401,70"})
    void gramIsExactlySymmetric(int rows, int columns) {
        Plain a = gaussian(rows, columns, 1);
        DenseMatrix gram = linalg.gram(view(a), Form.PLAIN);
        assertClose(gram, a.times(a.transpose()));
        assertThat(Matrices.toArray(linalg.transpose(gram))).isDeepEqualTo(Matrices.toArray(gram));
        assertClose(linalg.gram(view(a), Form.TRANSPOSED), a.transpose().times(a));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 11, 75})
    void multipliesSparseMatrices(int width) {
        Plain a = Plain.sparse(150, 130, 0.1, 1);
        Plain b = gaussian(130, width, 2);
        Plain c = gaussian(150, width, 3);
        SparseMatrix sparse = view(a).sparseCopy(inputs);
        assertClose(linalg.multiply(sparse, view(b)), a.times(b));
        assertClose(linalg.multiply(sparse, view(b).sparseCopy(inputs)), a.times(b));
        DenseMatrix target = view(c);
        linalg.multiply(2, sparse, view(b), 3, target);
        assertClose(target, a.times(b).times(2).plus(c.times(3)));
        DenseMatrix flipped = view(c.transpose());
        linalg.multiplyByTranspose(2, view(b.transpose()), sparse, flipped);
        assertClose(flipped, a.times(b).transpose().times(2));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20, 65, 417})
    void choleskySolvesAndInverts(int size) {
        Plain root = gaussian(size, size, 1);
        Plain a = root.times(root.transpose()).plus(Plain.identity(size).times(size));
        Plain inverse = a.inverse();
        Plain solution = inverse.times(root);
        DenseMatrix factored = view(a);
        Cholesky cholesky = linalg.cholesky(factored).orElseThrow();
        DenseMatrix left = view(root);
        cholesky.solve(left);
        assertClose(left, solution);
        DenseMatrix right = view(root.transpose());
        cholesky.solveRight(right);
        assertClose(right, solution.transpose());
        DenseMatrix lower = view(a);
        cholesky.solveLower(lower);
        linalg.mirrorLower(lower);
        assertClose(lower, Plain.identity(size));
        cholesky.invert();
        assertClose(factored, inverse);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 64, 65, 128, 417})
    void choleskyFindsASymmetricSolutionInPlace(int size) {
        Plain b = gaussian(size, size, 1).plusTranspose();
        Plain a = b.times(b).plus(Plain.identity(size).times(size));
        DenseMatrix square = view(a.map((row, column, value) -> column > row ? 0 : value));
        linalg.cholesky(square).orElseThrow().solveSymmetric(view(b));
        assertClose(square, a.inverse().times(b));
        assertThat(Matrices.toArray(linalg.transpose(square))).isDeepEqualTo(Matrices.toArray(square));
    }

    @Test
    void factorisationsSayWhenTheyBreakDown() {
        assertThat(linalg.cholesky(view(gaussian(90, 90, 1).plusTranspose()))).isEmpty();
        assertThat(linalg.lu(inputs.dense(40, 40))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 17, 300})
    void luSolvesAndInverts(int size) {
        Plain a = gaussian(size, size, 1);
        Plain b = gaussian(size, 5, 2);
        Lu lu = linalg.lu(view(a)).orElseThrow();
        DenseMatrix solved = view(b);
        lu.solve(solved);
        assertClose(solved, a.inverse().times(b));
        assertClose(lu.inverse(arena), a.inverse());
    }

    @Test
    void kernelsRunOnASmallStack() throws Exception {
        DenseMatrix a = view(gaussian(520, 520, 1));
        FutureTask<Boolean> task = new FutureTask<>(() -> linalg.lu(a).isPresent());
        new Thread(null, task, "small", 256 << 10).start();
        assertThat(task.get()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"1,1", "2,2", "3,1", "40,40", "150,150", "150,4", "64,64", "65,2"})
    void decomposesSymmetricMatrices(int size, int count) {
        Plain a = gaussian(size, size, 1).plusTranspose();
        double[] expected = a.eigenvalues();
        assertThat(linalg.eigenvalues(view(a))).containsExactly(expected, within(1e-10));
        assertThat((double) arena.peakBytes())
                .isLessThanOrEqualTo(backend.eigenvaluesCost(size).bytes());
        Eigen eigen = linalg.eigen(view(a), count);
        assertThat((double) arena.peakBytes())
                .isLessThanOrEqualTo(Math.max(
                        backend.eigenCost(size, count).bytes(),
                        backend.eigenvaluesCost(size).bytes()));
        assertThat(eigen.values()).containsExactly(Arrays.copyOf(expected, count), within(1e-10));
        Plain vectors = simple(eigen.vectors());
        assertClose(view(vectors.times(a)), Plain.diagonal(eigen.values()).times(vectors));
        assertClose(linalg.gram(eigen.vectors(), Form.PLAIN), Plain.identity(count));
    }

    @Test
    void decomposesMatricesLargeEnoughToShareOut() {
        int size = 1100;
        DenseMatrix a = inputs.dense(size, size);
        linalg.updateRows(a, (row, values) -> Arrays.setAll(values, column -> Math.min(row, column) + 1));
        double[] expected = new double[size];
        Arrays.setAll(expected, k -> Math.pow(2 * Math.sin((2 * k + 1) * Math.PI / (4 * size + 2)), -2));
        assertThat(linalg.eigenvalues(linalg.denseCopy(a))).containsExactly(expected, within(1e-8));
        assertThat(linalg.singularValues(a)).containsExactly(expected, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-200, 1, 1e200})
    void decomposesRepeatedValuesAtAnyScale(double scale) {
        Plain cliques = Plain.zeros(120, 120).map((row, column, zero) -> row % 6 == column % 6 ? 1 : 0);
        double unit = scale == 0 ? 1 : scale;
        Plain expected = cliques.times(scale / unit);
        for (int count : new int[] {7, 120}) {
            Eigen eigen = linalg.eigen(view(cliques.times(scale)), count);
            Plain vectors = simple(eigen.vectors());
            assertClose(
                    view(vectors.transpose()
                            .times(Plain.diagonal(eigen.values()).times(1 / unit))
                            .times(vectors)),
                    expected);
            assertClose(linalg.gram(eigen.vectors(), Form.PLAIN), Plain.identity(count));
        }
        Svd svd = linalg.svd(view(cliques.times(scale)));
        assertClose(
                view(simple(svd.u())
                        .times(Plain.diagonal(svd.values()).times(1 / unit))
                        .times(simple(svd.vt()))),
                expected);
    }

    @ParameterizedTest
    @CsvSource({"1,1", "1,9", "9,1", "2,2", "90,90", "300,40", "70,100"})
    void decomposesBySingularValues(int rows, int columns) {
        Plain a = gaussian(rows, columns, 1);
        double[] expected = a.singularValues();
        assertThat(linalg.singularValues(view(a))).containsExactly(expected, within(1e-11));
        assertThat((double) arena.peakBytes())
                .isLessThanOrEqualTo(backend.singularValuesCost(rows, columns).bytes());
        Svd svd = linalg.svd(view(a));
        assertThat((double) arena.peakBytes())
                .isLessThanOrEqualTo(backend.svdCost(rows, columns).bytes());
        assertThat(svd.values()).containsExactly(expected, within(1e-11));
        assertClose(view(simple(svd.u()).times(Plain.diagonal(svd.values())).times(simple(svd.vt()))), a);
        assertClose(linalg.gram(svd.u(), Form.TRANSPOSED), Plain.identity(expected.length));
    }

    @ParameterizedTest
    @CsvSource({"300,70,70", "300,70,3", "20,20,1", "50,8,0"})
    void orthonormalizesWhateverTheRank(int rows, int columns, int rank) {
        Plain a = gaussian(rows, columns, 1).map((row, column, value) -> row < rank ? value : 0);
        DenseMatrix q = view(a);
        DenseMatrix r = inputs.dense(columns, columns);
        linalg.orthonormalize(q, r);
        assertClose(linalg.gram(q, Form.TRANSPOSED), Plain.identity(columns));
        assertClose(linalg.multiply(q, r), a);
    }

    @Test
    void passesOverEntries() {
        Plain a = gaussian(401, 401, 1);
        DenseMatrix mean = view(a);
        linalg.symmetrize(mean);
        assertClose(mean, a.plusTranspose().times(0.5));
        linalg.add(2, view(a).sparseCopy(inputs), -2, mean);
        assertClose(mean, a.minus(a.transpose()));
        assertThat(linalg.frobeniusNorm(view(a.times(1e200))) / 1e200).isCloseTo(a.norm(), within(1e-9));
    }

    @Test
    void normalizesRowsByMagnitudeAtAnyScale() {
        Plain a = Plain.of(new double[][] {{1, -3}, {0, 0}, {1e308, 1e308}, {Double.MIN_VALUE, 0}});
        Plain expected = Plain.of(new double[][] {{0.25, -0.75}, {0, 0}, {0.5, 0.5}, {1, 0}});
        DenseMatrix dense = view(a);
        SparseMatrix sparse = dense.sparseCopy(inputs);
        linalg.normalizeRows(dense);
        linalg.normalizeRows(sparse);
        assertClose(dense, expected);
        assertClose(sparse, expected);
        assertThat(linalg.absoluteRowSums(sparse)).containsExactly(1, 0, 1, 1);
    }

    private DenseMatrix view(Plain values, Form form) {
        return view(form == Form.TRANSPOSED ? values.transpose() : values);
    }

    /** The values amid NaN, which shows any read outside the view. */
    private DenseMatrix view(Plain values) {
        DenseMatrix whole = inputs.dense(values.rows() + 2, values.columns() + 3);
        whole.map(value -> Double.NaN);
        DenseMatrix view = whole.block(1, values.rows(), 2, values.columns());
        view.copyFrom(DenseMatrix.of(inputs, values.toArray()));
        return view;
    }

    private static Plain simple(Matrix matrix) {
        return Plain.of(Matrices.toArray(matrix));
    }

    private static void assertClose(Matrix actual, Plain expected) {
        assertThat(Matrices.relativeError(Matrices.toArray(actual), expected.toArray()))
                .isBetween(0.0, 1e-11);
    }
}
