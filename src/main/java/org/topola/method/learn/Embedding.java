package org.topola.method.learn;

import org.topola.linalg.Cholesky;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.problem.Code;

/**
 * A batch of samples X, with F = G⁻¹X for G = XXᵀ + λI. Their TopoLa distance is D = FXᵀ. If Ψ is a loss's gradient
 * with respect to D, its gradient with respect to X is λG⁻¹(Ψ + Ψᵀ)F. Only the smaller Gram matrix is factored.
 */
final class Embedding implements AutoCloseable {
    final DenseMatrix samples;
    private final double lambda;
    private final Linalg linalg;
    private final boolean wide;
    private final DenseMatrix gram;
    private final Cholesky factor;

    /** F = (XXᵀ + λI)⁻¹X, for the samples X. */
    final DenseMatrix solved;

    /** Takes ownership of the samples, and closes them when it is closed. */
    Embedding(DenseMatrix samples, double lambda, Linalg linalg) {
        this.samples = samples;
        this.lambda = lambda;
        this.linalg = linalg;
        wide = samples.rows() <= samples.columns();
        gram = linalg.gram(samples, wide ? Form.PLAIN : Form.TRANSPOSED);
        gram.addToDiagonal(lambda);
        factor = linalg.cholesky(gram)
                .orElseThrow(() -> Code.NUMERICAL_FAILURE.because("'lambda' is lost in rounding beside the squares of"
                        + " these embeddings. Raise it, or scale them closer to 1."));
        solved = linalg.denseCopy(samples);
        if (wide) {
            factor.solve(solved);
        } else {
            factor.solveRight(solved);
        }
    }

    /** Returns the memory that an embedding holds, including its samples. */
    static double bytes(double samples, double dimensions) {
        double samplesAndSolved = 2 * samples * dimensions;
        double gram = Math.pow(Math.min(samples, dimensions), 2);
        return Double.BYTES * (samplesAndSolved + gram);
    }

    /** Returns the extra memory that {@link #finishGradient} takes. */
    static double gradientBytes(double samples, double dimensions) {
        return samples <= dimensions ? 0 : Double.BYTES * dimensions * dimensions;
    }

    static double flops(double samples, double dimensions) {
        return 8 * samples * samples * dimensions;
    }

    /** Turns (Ψ + Ψᵀ)F into the gradient, in place. */
    void finishGradient(DenseMatrix product) {
        if (wide) {
            factor.solve(product);
            product.map(value -> lambda * value);
            return;
        }
        // λG⁻¹ is I − FXᵀ.
        try (DenseMatrix small = linalg.multiply(samples, Form.TRANSPOSED, product, Form.PLAIN)) {
            linalg.multiply(-1, solved, Form.PLAIN, small, Form.PLAIN, 1, product);
        }
    }

    @Override
    public void close() {
        samples.close();
        gram.close();
        solved.close();
    }
}
