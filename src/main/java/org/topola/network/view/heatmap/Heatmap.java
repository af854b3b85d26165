package org.topola.network.view.heatmap;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.topola.matrix.Window;
import org.topola.network.stored.CheckedInput;
import org.topola.network.stored.CheckedOutput;
import org.topola.network.view.NodeIndex;
import org.topola.network.view.ViewContext;
import org.topola.network.view.graph.NodeOrder;

/**
 * A picture of a window of a matrix.
 *
 * @param high the magnitude that gets the darkest colour
 * @param signed whether any pixel is negative
 */
@SuppressWarnings("ArrayRecordComponent") // Heat maps are never compared.
record Heatmap(byte[] png, double high, boolean signed) {
    static Heatmap draw(ViewContext context, HeatmapQuery query) throws IOException {
        NodeIndex nodes = context.nodes();
        IntUnaryOperator rowAt = place -> place;
        IntUnaryOperator columnAt = place -> place;
        if (query.order() == NodeOrder.CLUSTER) {
            int[] order = query.order().sort(context).toArray();
            rowAt = nodes.kind() == NodeIndex.Kind.CHOSEN_ROWS ? rowAt : place -> order[place];
            columnAt = place -> nodes.column(order[nodes.ofColumn(place)]);
        }
        Window window = query.window();
        AxisBins rows = AxisBins.of(rowAt, window.rowStart(), window.rowEnd(), query.height(), context.arena());
        AxisBins columns =
                AxisBins.of(columnAt, window.columnStart(), window.columnEnd(), query.width(), context.arena());
        MaxPooling pooled = MaxPooling.of(context, rows, columns);
        double high = pooled.high();
        // The compressed pixels are copied twice while the PNG file is built.
        context.arena().heap(4L * rows.pixels() * columns.pixels());
        return new Heatmap(paint(pooled, rows, columns, query.scale(), high), high, pooled.signed());
    }

    static Heatmap read(CheckedInput in) {
        return new Heatmap(in.readBytes(), in.readDouble(), in.readInt() != 0);
    }

    void write(CheckedOutput out) throws IOException {
        out.writeBytes(png);
        out.writeDouble(high);
        out.writeInt(signed ? 1 : 0);
    }

    private static byte[] paint(
            MaxPooling pooled, AxisBins rows, AxisBins columns, HeatmapQuery.Scale scale, double high)
            throws IOException {
        int[] binOfPixel = new int[columns.pixels()];
        Arrays.setAll(binOfPixel, columns::ofPixel);
        byte[] colours = new byte[columns.count()];
        byte[] line = new byte[columns.pixels()];
        return Png.encode(columns.pixels(), rows.pixels(), Palette.COLOURS, y -> {
            int row = rows.ofPixel(y);
            if (y == 0 || row != rows.ofPixel(y - 1)) {
                for (int bin = 0; bin < colours.length; bin++) {
                    double value = pooled.get(row, bin);
                    colours[bin] = Palette.index(value, scale.position(Math.abs(value) / high));
                }
                for (int x = 0; x < line.length; x++) {
                    line[x] = colours[binOfPixel[x]];
                }
            }
            return line;
        });
    }
}
