package org.topola.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.testing.Programs;

/** What is written opens in NumPy, SciPy and Octave. */
class OtherProgramsTest extends Fixtures {
    @BeforeEach
    void writeFiles() throws IOException {
        DenseMatrix dense = DenseMatrix.of(arena, new double[][] {{0, 0.1, 1e-300}, {-2, 0, 0}});
        Labels rows = Labels.of(List.of("a b", "é"));
        Labels columns = Labels.of(List.of("", "基因", "x🙂"));
        for (OutputFormat format : OutputFormat.values()) {
            Files.write(folder.resolve("dense." + format.id()), write(format, LabelledMatrix.unlabelled(dense)));
            Files.write(
                    folder.resolve("sparse." + format.id()),
                    write(format, new LabelledMatrix(dense.sparseCopy(arena), rows, columns)));
        }
    }

    @Test
    void numpyAndScipyOpenEveryFormat() throws IOException {
        String script = """
                import json, numpy as np, scipy.io as io, scipy.sparse as sp
                mat = io.loadmat('sparse.mat')
                found = [np.load('dense.npy'), np.load('sparse.npy'), np.loadtxt('dense.csv', delimiter=','),
                         np.loadtxt('dense.tsv'), json.load(open('dense.json'))['values'], io.mmread('dense.mtx'),
                         io.mmread('sparse.mtx').toarray(), io.loadmat('dense.mat')['Matrix'], mat['Matrix'].toarray(),
                         sp.load_npz('dense.npz').toarray(), sp.load_npz('sparse.npz').toarray()]
                print(sum(np.array_equal(matrix, [[0, 0.1, 1e-300], [-2, 0, 0]]) for matrix in found))
                print(ascii([''.join(cell[0]) for name in ('rowLabels', 'columnLabels') for cell in mat[name]]))
                print(ascii([str(label) for name in ('rowLabels', 'columnLabels') for label in np.load('sparse.npz')[name]]))
                """;
        String labels = "['a b', '\\xe9', '', '\\u57fa\\u56e0', 'x\\U0001f642']";

        assertThat(Programs.run(folder, Programs.python("numpy", "scipy"), "-c", script)
                        .lines())
                .containsExactly("11", labels, labels);
    }

    @Test
    void octaveOpensMatAndCsv() throws IOException {
        String script = """
                A = [0 0.1 1e-300; -2 0 0]; d = load('dense.mat'); s = load('sparse.mat');
                printf('%d ', isequal(A, d.Matrix, full(s.Matrix), csvread('dense.csv')), issparse(s.Matrix));
                printf('%s', s.rowLabels{1});
                """;
        assertThat(Programs.run(folder, Programs.require("octave"), "-q", "--eval", script))
                .isEqualTo("1 1 a b");
    }
}
