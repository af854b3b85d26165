package org.topola.method.core;

/** The matrix that an exact method returns, or that its random walk starts from. */
enum BaseMatrix {
    /** A itself. */
    INPUT,
    /** AAᵀA, the walks of three steps. */
    PATHS,
    /** D · A. */
    NR,
    /** D = AAᵀ(AAᵀ + λI)⁻¹. */
    DISTANCE;

    boolean usesLambda() {
        return this == NR || this == DISTANCE;
    }

    /** The d for which multiplying every weight by c, and λ by c², multiplies this matrix by cᵈ. */
    int degree() {
        return switch (this) {
            case DISTANCE -> 0;
            case INPUT, NR -> 1;
            case PATHS -> 3;
        };
    }

    int columns(MatrixShape input) {
        return this == DISTANCE ? input.rows() : input.columns();
    }
}
