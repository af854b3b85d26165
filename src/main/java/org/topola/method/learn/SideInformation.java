package org.topola.method.learn;

import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.method.Alignment;
import org.topola.method.Arguments;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Planning;
import org.topola.method.Run;

/** A second network that a parameter names, such as features, with one row for each node on an input's axis. */
record SideInformation(Parameter<String> parameter, String axis) {
    /** Returns the network's profile. Refuses it if its rows cannot be paired with the nodes. */
    Profile check(Labels nodes, Arguments arguments, Planning planning) {
        Outline network = planning.network(arguments.get(parameter));
        new Alignment(parameter.name(), axis, nodes, network.rowLabels()).inOther();
        return network.profile();
    }

    /** Returns the network's rows in node order, as a new matrix. The whole network is in memory during the call. */
    DenseMatrix load(Labels nodes, Arguments arguments, Run run) {
        LabelledMatrix network = run.network(arguments.get(parameter));
        try (Matrix source = network.matrix()) {
            int[] positions = new Alignment(parameter.name(), axis, nodes, network.rowLabels()).inOther();
            DenseMatrix rows = run.arena().uninitialized(positions.length, source.columns());
            run.linalg().updateRows(rows, (node, values) -> {
                source.forEachRow(positions[node], positions[node] + 1, row -> row.copyTo(values));
            });
            return rows;
        }
    }
}
