package org.topola.method.link.internal.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Catalogue;
import org.topola.method.Host;
import org.topola.method.Run;
import org.topola.method.internal.MatrixOps;
import org.topola.method.link.internal.Graphs;
import org.topola.method.link.internal.NodePairs;
import org.topola.testing.Plain;
import org.topola.testing.Runner;

class FeatureSetTest {
    @AutoClose
    private final Arena arena = new Arena();

    private final Run run = new Run(arena, Runner.fastest(), new Catalogue(List.of()), Host.NONE);

    /** If this were only nearly so, the learner would find the difference and learn nothing else. */
    @ParameterizedTest
    @CsvSource({"UNDIRECTED,false", "UNDIRECTED,true", "DIRECTED,false", "TWO_MODE,false", "TWO_MODE,true"})
    void anEdgeIsDescribedExactlyAsIfItWereAbsent(NodePairs.Kind kind, boolean weighted) {
        // Sparse enough to have bridges, leaves and isolated nodes.
        double[][] values = Graphs.random(kind, 24, 0.1, weighted);
        boolean undirected = kind == NodePairs.Kind.UNDIRECTED;
        ResolventKernel reconstruction =
                ResolventKernel.reconstruction(new Adjacency(sparse(values), undirected, weighted, arena));
        Function<double[][], List<FeatureExtractor>> evidence =
                network -> evidence(network, kind, weighted, reconstruction);
        List<FeatureExtractor> whole = evidence.apply(values);

        sparse(values).forEachRow(row -> {
            for (int entry = 0; entry < row.size(); entry++) {
                int column = row.column(entry);
                double[][] without = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
                without[row.index()][column] = 0;
                if (undirected) {
                    without[column][row.index()] = 0;
                }
                List<FeatureExtractor> hidden = evidence.apply(without);
                for (int part = 0; part < whole.size(); part++) {
                    assertThat(describe(whole.get(part), row.index(), column, row.value(entry)))
                            .containsExactly(describe(hidden.get(part), row.index(), column, 0), within(1e-6));
                }
            }
        });
    }

    @Test
    void theReconstructionKernelGivesNrAndTheDistance() {
        double[][] values = Graphs.random(NodePairs.Kind.UNDIRECTED, 12, 0.4, true);
        values[5][2] = values[2][5] = 0;
        Plain network = Plain.of(values);
        Plain gram = network.times(network);
        Plain distance = gram.times(gram.plus(Plain.identity(12).times(9)).inverse());
        ResolventKernel kernel = new ResolventKernel(-1, degree -> 3, 1, 1);

        double[] features =
                describe(new ResolventFeatures(new Adjacency(sparse(values), true, true, arena), kernel, run), 5, 2, 0);

        assertThat(features[0])
                .isCloseTo(FeatureBatch.squash(-distance.times(network).get(5, 2) / 3), within(1e-12));
        assertThat(features[5]).isCloseTo(FeatureBatch.squash(-distance.get(5, 2)), within(1e-12));
    }

    @ParameterizedTest
    @EnumSource
    void theSizeForetellsTheWidth(NodePairs.Kind kind) {
        for (boolean weighted : List.of(false, true)) {
            SparseMatrix network = sparse(Graphs.random(kind, 20, 0.2, weighted));
            Profile profile = Profile.of(network);
            NodePairs pairs = new NodePairs(kind, network.rows(), network.columns());

            assertThat(FeatureSet.of(PreparedNetwork.of(network, pairs, profile, true, arena), run)
                            .width())
                    .isEqualTo(FeatureSet.Size.of(pairs, profile).width());
        }
    }

    /** The kernel is the same for each network, because hiding an edge would move an automatic λ. */
    private List<FeatureExtractor> evidence(
            double[][] values, NodePairs.Kind kind, boolean weighted, ResolventKernel reconstruction) {
        Adjacency graph = new Adjacency(sparse(values), kind == NodePairs.Kind.UNDIRECTED, weighted, arena);
        Adjacency walked = kind == NodePairs.Kind.DIRECTED
                ? new Adjacency(MatrixOps.sum(graph.byRow(), graph.byColumn(), arena), true, false, arena)
                : graph;
        FeatureExtractor local = kind == NodePairs.Kind.TWO_MODE || weighted
                ? new DegreeFeatures(graph)
                : new CommonNeighbourFeatures(graph.byRow(), graph.byColumn(), walked);
        return List.of(
                local,
                new DegreeFeatures(walked),
                new ResolventFeatures(graph, reconstruction, run),
                new ResolventFeatures(walked, ResolventKernel.walk(), run));
    }

    private static double[] describe(FeatureExtractor evidence, int row, int column, double weight) {
        FeatureBatch features = new FeatureBatch(evidence.width(), false);
        FeatureExtractor.Reader reader = evidence.reader();
        reader.moveTo(row);
        features.begin(0);
        reader.describe(column, weight, features);
        return Arrays.stream(features.values()).mapToDouble(batch -> batch[0]).toArray();
    }

    private SparseMatrix sparse(double[][] values) {
        return DenseMatrix.of(arena, values).sparseCopy(arena);
    }
}
