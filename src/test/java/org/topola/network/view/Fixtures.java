package org.topola.network.view;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.matrix.Storage;
import org.topola.network.Draft;
import org.topola.network.Network;
import org.topola.network.Networks;
import org.topola.security.Owner;
import org.topola.testing.Answer;
import org.topola.testing.Api;
import org.topola.testing.Service;

/** Puts networks straight into the shared service, so that a test decides how each is stored and where it came from. */
public final class Fixtures {
    private Fixtures() {}

    public static Api api() {
        return Service.shared().api();
    }

    public static Answer view(String network, String view) {
        return api().get("/v1/networks/" + network + "/" + view);
    }

    public static String upload(double[][] values, Storage storage) {
        return store(held(values, storage), null, null, null);
    }

    public static String upload(double[][] values, List<String> rows, List<String> columns) {
        return store(held(values, Storage.DENSE), rows, columns, null);
    }

    public static String result(double[][] values, Storage storage, String input) {
        return store(held(values, storage), null, null, input);
    }

    public static String result(Function<Arena, Matrix> matrix, String input) {
        return store(matrix, null, null, input);
    }

    public static Function<Arena, Matrix> factors(double[][] left, double[][] right, boolean symmetric) {
        return arena -> new FactoredMatrix(DenseMatrix.of(arena, left), DenseMatrix.of(arena, right), symmetric);
    }

    /** Few distinct values of both signs, so that ties abound and sums are exact. */
    public static double[][] random(int rows, int columns, double filled, long seed) {
        Random random = new Random(seed);
        double[][] values = new double[rows][columns];
        for (double[] row : values) {
            for (int column = 0; column < columns; column++) {
                row[column] = random.nextDouble() < filled ? random.nextInt(-8, 40) / 4.0 : 0;
            }
        }
        return values;
    }

    public static double[][] symmetric(int size, double filled, long seed) {
        double[][] values = random(size, size, filled, seed);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < row; column++) {
                values[row][column] = values[column][row];
            }
        }
        return values;
    }

    private static Function<Arena, Matrix> held(double[][] values, Storage storage) {
        return switch (storage) {
            case DENSE -> arena -> DenseMatrix.of(arena, values);
            case SPARSE -> arena -> DenseMatrix.of(arena, values).sparseCopy(arena);
            case FACTORED -> {
                double[][] identity = new double[values[0].length][values[0].length];
                for (int i = 0; i < identity.length; i++) {
                    identity[i][i] = 1;
                }
                try (Arena arena = new Arena()) {
                    yield factors(
                            values,
                            identity,
                            Profile.of(DenseMatrix.of(arena, values)).symmetric());
                }
            }
        };
    }

    private static String store(Function<Arena, Matrix> maker, List<String> rows, List<String> columns, String input) {
        Networks networks = Service.shared().bean(Networks.class);
        Network.Origin origin = input == null
                ? null
                : new Network.Origin(
                        "job", input, networks.get(Owner.LOCAL, input).profile().symmetric(), false, false);
        try (Arena arena = new Arena()) {
            Matrix matrix = maker.apply(arena);
            LabelledMatrix content =
                    new LabelledMatrix(matrix, labels(rows, matrix.rows()), labels(columns, matrix.columns()));
            Draft draft = new Draft(content, Profile.of(matrix), "test", "result", List.of(), origin);
            Network network = networks.store(Owner.LOCAL, draft, () -> {});
            return networks.publish(network, network::id);
        }
    }

    private static Labels labels(List<String> names, int size) {
        return names == null ? Labels.indexed(size) : Labels.of(names);
    }
}
