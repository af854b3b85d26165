package org.topola.method.link.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Random;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.testing.Plain;
import org.topola.testing.PublicData;
import org.topola.testing.Runner;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

/** Networks for the link tests. */
public final class Graphs {
    public static final int GROUPS = 5;

    private Graphs() {}

    /** Each pair is linked with the same chance, so nothing can be predicted. A two-mode one is half again as wide. */
    public static double[][] random(NodePairs.Kind kind, int size, double chance, boolean weighted) {
        return planted(kind, size, chance, chance, weighted);
    }

    /** Node i is in group i mod {@link #GROUPS}. */
    public static double[][] planted(NodePairs.Kind kind, int size, double within, double between, boolean weighted) {
        Random random = new Random(size);
        NodePairs pairs = new NodePairs(kind, size, kind == NodePairs.Kind.TWO_MODE ? size * 3 / 2 : size);
        double[][] values = new double[size][pairs.columns()];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < pairs.columns(); column++) {
                double chance = row % GROUPS == column % GROUPS ? within : between;
                if (pairs.contains(row, column) && random.nextDouble() < chance) {
                    values[row][column] = weighted ? Math.exp(random.nextGaussian()) : 1;
                    if (pairs.undirected()) {
                        values[column][row] = values[row][column];
                    }
                }
            }
        }
        return values;
    }

    /** A symmetric network as the product of itself and the identity. */
    public static Runner.Input factored(double[][] values) {
        double[][] identity = Plain.identity(values.length).toArray();
        return arena -> LabelledMatrix.unlabelled(
                new FactoredMatrix(DenseMatrix.of(arena, values), DenseMatrix.of(arena, identity), true));
    }

    public static double[][] published(String name, String variable) {
        try (MatFile file = Mat5.readFromFile(PublicData.network(name + ".mat").toFile())) {
            Matrix matrix = file.getMatrix(variable);
            double[][] values = new double[matrix.getNumRows()][matrix.getNumCols()];
            for (int row = 0; row < values.length; row++) {
                for (int column = 0; column < values[row].length; column++) {
                    values[row][column] = matrix.getDouble(row, column);
                }
            }
            return values;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
