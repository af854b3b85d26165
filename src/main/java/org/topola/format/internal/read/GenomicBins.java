package org.topola.format.internal.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.topola.matrix.Lease;

/** Names and orders the bins of a genome, in the same way for every format. */
public final class GenomicBins {
    private static final Pattern NUMBERED = Pattern.compile("\\D*+(\\d{1,9})\\D?");
    /** A position is whole, so any marks in it separate thousands. */
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}([.,]\\d{3}){1,4}");

    private static final int BYTES_PER_BIN = 64;

    private GenomicBins() {}

    /** A label such as {@code chr1:0-5000}. */
    public static String label(String chromosome, long start, long end) {
        return chromosome + ":" + start + "-" + end;
    }

    /** The label of the bin whose chromosome is in this cell, and whose start and end follow. */
    public static String label(CellReader cells, int cell) {
        return label(cells.label(cell), position(cells, cell + 1), position(cells, cell + 2));
    }

    public static long position(CellReader cells, int cell) {
        String text = cells.text(cell);
        long position =
                GROUPED.matcher(text).matches() ? Long.parseLong(text.replaceAll("[.,]", "")) : cells.integer(cell);
        if (position < 0 || position == Long.MAX_VALUE) {
            throw cells.refusal(cell, "is no position in a genome.");
        }
        return position;
    }

    /**
     * Orders labels that begin like {@code chr1:5000} by chromosome, and then by position. Numbered chromosomes come
     * first, and the others keep their order of appearance.
     */
    public static int[] order(List<String> labels, ReadContext context) {
        record Place(int node, long chromosome, long start) {}
        try (Lease _places = context.arena.heap((long) BYTES_PER_BIN * labels.size())) {
            Map<String, Long> ranks = new HashMap<>();
            List<Place> places = new ArrayList<>();
            for (String label : labels) {
                int colon = label.lastIndexOf(':');
                int dash = label.indexOf('-', colon);
                long chromosome = ranks.computeIfAbsent(label.substring(0, colon), name -> rank(name, ranks.size()));
                long start = Long.parseLong(label, colon + 1, dash < 0 ? label.length() : dash, 10);
                places.add(new Place(places.size(), chromosome, start));
            }
            places.sort(Comparator.comparingLong(Place::chromosome).thenComparingLong(Place::start));
            return places.stream().mapToInt(Place::node).toArray();
        }
    }

    private static long rank(String chromosome, int appearance) {
        Matcher numbered = NUMBERED.matcher(chromosome);
        long number = numbered.matches() ? Long.parseLong(numbered.group(1)) : Integer.MAX_VALUE;
        return (number << Integer.SIZE) | appearance;
    }
}
