package org.topola.network.view.heatmap;

import java.util.List;
import org.topola.matrix.Profile;
import org.topola.matrix.Window;
import org.topola.network.WindowParameters;
import org.topola.network.view.graph.NodeOrder;
import org.topola.web.Query;

/** Which heat map a client asks for. The window counts positions in the chosen order of nodes. */
record HeatmapQuery(int size, Window window, Scale scale, NodeOrder order) {
    private static final int DEFAULT_SIZE = 512;
    private static final int MAX_SIZE = 2048;
    private static final int MAX_ASPECT = 8;

    static HeatmapQuery of(Query query, Profile network) {
        query.only(List.of("size", "rows", "columns", "scale", "order"));
        return new HeatmapQuery(
                query.integer("size", 1, MAX_SIZE).orElse(DEFAULT_SIZE),
                WindowParameters.of(query, network),
                query.choice("scale", Scale.class).orElse(Scale.LINEAR),
                NodeOrder.of(query));
    }

    int width() {
        return pixels(window.columns());
    }

    int height() {
        return pixels(window.rows());
    }

    private int pixels(int cells) {
        double share = (double) cells / Math.max(window.rows(), window.columns());
        return (int) Math.max(Math.round(size * share), (size + MAX_ASPECT - 1) / MAX_ASPECT);
    }

    enum Scale {
        LINEAR,
        /** Spreads three powers of ten over the colours, and is linear near 0. */
        LOG;

        /** Maps a share of the value range to a position on the colour scale. Both run from 0 to 1. */
        double position(double share) {
            return this == LOG ? Math.log10(1 + 999 * share) / 3 : share;
        }
    }
}
