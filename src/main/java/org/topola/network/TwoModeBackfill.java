package org.topola.network;

import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;
import org.topola.network.stored.Axes;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;

/**
 * Decides whether a network of version 1.0 is two-mode, where the database migration could not because that needs the
 * labels. This happens on first use, so that starting the service does not depend on the object store. Labels never
 * change, so processes that decide at the same time write the same value.
 */
@Component
record TwoModeBackfill(NetworkTable table, NetworkContents contents) {
    private static final Logger LOG = LoggerFactory.getLogger(TwoModeBackfill.class);

    /** A network whose labels cannot be read comes back unchanged, so that it can still be listed and deleted. */
    List<Network> complete(List<Network> networks) {
        List<Network> completed = new ArrayList<>(networks);
        for (int i = 0; i < networks.size(); i++) {
            try {
                completed.set(i, complete(networks.get(i)));
            } catch (ProblemException e) {
                LOG.warn("It is not yet known whether a network is two-mode: {}", e.detail());
                if (e.code() == Code.STORE_UNAVAILABLE) {
                    break; // Each further try could wait for a time-out.
                }
            }
        }
        return completed;
    }

    /** Applies the rule by which version 1.0 showed the network, so that its views and summaries stay the same. */
    private Network complete(Network network) {
        if (network.twoModeKnown()) {
            return network;
        }
        Axes axes = contents.open(network).readLabels();
        boolean oneMode = axes.rows().equals(axes.columns())
                || (table.markedAsChosenRows(network.id()) && axes.rowsAmongColumns());
        try {
            table.setTwoMode(network.id(), !oneMode);
        } catch (DataAccessException e) {
            LOG.warn("Whether {} is two-mode could not be saved: {}", network.id(), e.toString());
        }
        return network.withTwoMode(!oneMode);
    }
}
