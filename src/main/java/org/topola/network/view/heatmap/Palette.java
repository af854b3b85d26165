package org.topola.network.view.heatmap;

import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A diverging colour scale. From near white it darkens in even steps of Oklab lightness (Ottosson 2020), through orange
 * for positive values and through blue for negative ones. A sign has the same colours in every map.
 */
final class Palette {
    /** The number of colours on each side of zero. */
    private static final int STEPS = 120;

    private static final int STEPS_PER_STOP = 15;

    /** All colours as 0xRRGGBB, starting with that of the most negative value. */
    static final int[] COLOURS =
            IntStream.rangeClosed(-STEPS, STEPS).map(Palette::colour).toArray();

    private Palette() {}

    /** The colour index of a value whose magnitude is at a position from 0 to 1. Only 0 gets the colour of 0. */
    static byte index(double value, double position) {
        int steps = Math.max(1, (int) (Math.min(1, position) * STEPS + 0.5));
        return (byte) (value == 0 ? STEPS : value > 0 ? STEPS + steps : STEPS - steps);
    }

    /** Evenly spaced colours for a legend. */
    static String stops(boolean signed) {
        return IntStream.iterate(signed ? 0 : STEPS, index -> index < COLOURS.length, index -> index + STEPS_PER_STOP)
                .mapToObj(index -> "#" + HexFormat.of().toHexDigits(COLOURS[index], 6))
                .collect(Collectors.joining(","));
    }

    private static int colour(int step) {
        double position = Math.abs(step) / (double) STEPS;
        double lightness = 0.99 - 0.67 * position;
        double chroma = 0.165 * Math.sin(0.75 * Math.PI * position);
        double hue = Math.toRadians(step > 0 ? 95 - 80 * position : 220 + 55 * position);
        return fromOklab(lightness, chroma * Math.cos(hue), chroma * Math.sin(hue));
    }

    private static int fromOklab(double lightness, double a, double b) {
        double l = Math.pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
        double m = Math.pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
        double s = Math.pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
        return channel(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s) << 16
                | channel(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s) << 8
                | channel(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s);
    }

    private static int channel(double light) {
        double encoded = light <= 0.0031308 ? 12.92 * light : 1.055 * Math.pow(light, 1 / 2.4) - 0.055;
        return (int) Math.round(255 * Math.max(0, Math.min(1, encoded)));
    }
}
