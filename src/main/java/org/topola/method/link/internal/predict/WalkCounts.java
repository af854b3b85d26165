package org.topola.method.link.internal.predict;

/**
 * A weighted count of walks, split by the parity of their length. It multiplies as the number even + ε·odd, where ε² is
 * the sign: a complex number for −1, a split-complex one for +1.
 */
record WalkCounts(double even, double odd) {
    WalkCounts plus(double moreEven, double moreOdd) {
        return new WalkCounts(even + moreEven, odd + moreOdd);
    }

    WalkCounts negated() {
        return new WalkCounts(-even, -odd);
    }

    WalkCounts times(WalkCounts other, int sign) {
        return new WalkCounts(even * other.even + sign * odd * other.odd, even * other.odd + odd * other.even);
    }

    WalkCounts reciprocal(int sign) {
        double norm = even * even - sign * odd * odd;
        return new WalkCounts(even / norm, -odd / norm);
    }

    /** The symmetric 2 × 2 block of a matrix of such numbers that belongs to one pair. */
    record Block(WalkCounts source, WalkCounts between, WalkCounts target) {
        /**
         * If this is a block of M⁻¹, the same block once M's own block has changed by the given amounts: the inverse of
         * this is a Schur complement of M, and changes by just as much.
         */
        Block afterChange(double sourceEven, double betweenOdd, double targetEven, int sign) {
            Block schur = inverse(sign);
            return new Block(
                            schur.source.plus(sourceEven, 0),
                            schur.between.plus(0, betweenOdd),
                            schur.target.plus(targetEven, 0))
                    .inverse(sign);
        }

        private Block inverse(int sign) {
            WalkCounts cross = between.times(between, sign);
            WalkCounts scale =
                    source.times(target, sign).plus(-cross.even, -cross.odd).reciprocal(sign);
            return new Block(
                    target.times(scale, sign), between.negated().times(scale, sign), source.times(scale, sign));
        }
    }
}
