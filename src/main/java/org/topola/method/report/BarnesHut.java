package org.topola.method.report;

import java.util.stream.IntStream;

/**
 * The Barnes–Hut approximation of t-SNE's repulsion (van der Maaten 2014): a far cell of points acts as one point,
 * which takes O(n log n). Each cell is the bounding box of its points and splits its longer side, so there are fewer
 * than 2n cells. They are stored in depth-first order, so a traversal needs no stack.
 */
final class BarnesHut {
    private static final int X = 0;
    private static final int Y = 1;
    private static final int MASS = 2;
    /** The squared distance past which a cell acts as one point. */
    private static final int FAR_DISTANCE = 3;

    private static final int FIELDS = 4;
    static final int BYTES_PER_POINT = 2 * (FIELDS * Double.BYTES + Integer.BYTES) + Integer.BYTES;

    /** A cell is far once its squared diagonal is under this share of its squared distance. */
    private static final double THETA_SQUARED = 0.3;

    private static final double MIN_CELL_SIZE = 1e-9;

    private final double[] points;
    private final int[] order;
    private final double[] cells;
    /** For each cell, the first cell that is not inside it. */
    private final int[] after;

    private int cellCount;

    /** The points are x and y in turn, and may move between calls of {@link #rebuild}. */
    BarnesHut(double[] points) {
        this.points = points;
        order = IntStream.range(0, points.length / 2).toArray();
        after = new int[2 * order.length];
        cells = new double[FIELDS * after.length];
    }

    void rebuild() {
        cellCount = 0;
        addCell(0, order.length);
    }

    /**
     * Writes Σq²·(point − other) and Σq over the other points, with q = 1/(1 + distance²), for the point at this place
     * in the tree's order. Points at consecutive places are close, so they visit the same cells.
     */
    void repel(int place, double[] forces, double[] kernelSums) {
        int point = order[place];
        double x = points[2 * point];
        double y = points[2 * point + 1];
        double forceX = 0;
        double forceY = 0;
        double sum = -1; // The walk meets the point itself, with q = 1.
        int cell = 0;
        while (cell < cellCount) {
            double dx = x - cells[FIELDS * cell + X];
            double dy = y - cells[FIELDS * cell + Y];
            double squared = dx * dx + dy * dy;
            if (squared < cells[FIELDS * cell + FAR_DISTANCE]) {
                cell++;
                continue;
            }
            double q = 1 / (1 + squared);
            double weight = cells[FIELDS * cell + MASS] * q;
            sum += weight;
            forceX += weight * q * dx;
            forceY += weight * q * dy;
            cell = after[cell];
        }
        forces[2 * point] = forceX;
        forces[2 * point + 1] = forceY;
        kernelSums[point] = sum;
    }

    private void addCell(int from, int to) {
        int cell = cellCount++;
        double left = Double.POSITIVE_INFINITY;
        double right = Double.NEGATIVE_INFINITY;
        double bottom = left;
        double top = right;
        double sumX = 0;
        double sumY = 0;
        for (int place = from; place < to; place++) {
            double x = points[2 * order[place]];
            double y = points[2 * order[place] + 1];
            left = Math.min(left, x);
            right = Math.max(right, x);
            bottom = Math.min(bottom, y);
            top = Math.max(top, y);
            sumX += x;
            sumY += y;
        }
        double width = right - left;
        double height = top - bottom;
        boolean splits = width + height > MIN_CELL_SIZE;
        cells[FIELDS * cell + X] = sumX / (to - from);
        cells[FIELDS * cell + Y] = sumY / (to - from);
        cells[FIELDS * cell + MASS] = to - from;
        cells[FIELDS * cell + FAR_DISTANCE] = splits ? (width * width + height * height) / THETA_SQUARED : 0;
        if (splits) {
            int middle =
                    width > height ? split(from, to, X, left + width / 2) : split(from, to, Y, bottom + height / 2);
            addCell(from, middle);
            addCell(middle, to);
        }
        after[cell] = cellCount;
    }

    /** Moves the points below the line to the front, and says where the others begin. Neither side is empty. */
    private int split(int from, int to, int axis, double line) {
        int middle = from;
        for (int place = from; place < to; place++) {
            int point = order[place];
            if (points[2 * point + axis] < line) {
                order[place] = order[middle];
                order[middle++] = point;
            }
        }
        return Math.max(from + 1, Math.min(to - 1, middle));
    }
}
