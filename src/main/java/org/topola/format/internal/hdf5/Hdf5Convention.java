package org.topola.format.internal.hdf5;

import java.io.IOException;
import java.util.List;
import org.topola.format.internal.read.ParseErrors;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Matrix;
import org.topola.problem.Wording;

/** Where one program keeps its network and its labels in an HDF5 file. */
interface Hdf5Convention {
    String format();

    /** The paths at which the network may be, the most likely first. */
    List<String> usualPaths();

    LabelledMatrix label(String path, Matrix matrix) throws IOException;

    /** The first of the lists below the group that has a name for each node. Warns if there is none. */
    static Labels firstNames(Hdf5Node group, int size, String... paths) {
        for (String path : paths) {
            Hdf5Node list = group.find(path);
            if (list != null && list.isDataset() && list.dataset().getSize() == size) {
                List<String> names = list.strings();
                if (names.size() == size) {
                    return Labels.of(names);
                }
            }
        }
        group.input()
                .context()
                .warn("An axis is numbered, because the file has no list of " + Wording.count(size) + " names at "
                        + ParseErrors.listQuoted(List.of(paths)) + ".");
        return Labels.indexed(size);
    }
}
