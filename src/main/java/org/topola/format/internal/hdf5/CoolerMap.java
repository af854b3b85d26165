package org.topola.format.internal.hdf5;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.array.ArrayLayouts;
import org.topola.format.internal.array.NumberStream;
import org.topola.format.internal.read.CooEntries;
import org.topola.format.internal.read.GenomicBins;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.SparseBuilder;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Reads a Cooler contact map, whole or for one region. Bins are named like {@code chr1:0-5000}. */
final class CoolerMap {

    private static final String POSITION = "([\\d,]{1,15}(?:\\.\\d{1,9})?)([kmg]?)b?";
    private static final Pattern RANGE = Pattern.compile("(?i)(.+):" + POSITION + "-(?:" + POSITION + ")?");

    private final Hdf5Node map;
    private final ReadContext context;
    private final int bins;
    private final List<String> names = new ArrayList<>();
    private int firstBin;

    CoolerMap(Hdf5Node map, ReadContext context) {
        this.map = map;
        this.context = context;
        this.bins = context.limits.checkDimension(map.get("bins/start").shape()[0]);
    }

    static boolean isCooler(Hdf5Node node) {
        return node.has("pixels/bin1_id") && node.has("bins/start");
    }

    LabelledMatrix read() throws IOException {
        selectBins();
        String weight = context.consumeWeight();
        boolean balanced = weight != null && !map.has("pixels/" + weight);
        if (weight == null && map.has("bins/weight")) {
            context.warn("The raw counts were read. Set weight=weight to balance them.");
        }
        CooEntries entries = pixels(
                weight == null || balanced ? "count" : weight, weight != null && balanced ? factors(weight) : null);
        SparseBuilder.EntrySource source = map.text("storage-mode").equals("square")
                ? entries::forEach
                : SparseBuilder.mirrored(entries::forEach, 1);
        SparseBuilder builder = new SparseBuilder(names.size(), names.size(), source, context);
        entries.close();
        Labels labels = Labels.of(names);
        return new LabelledMatrix(builder.finish(labels, labels), labels, labels);
    }

    private void selectBins() throws IOException {
        List<String> chromosomes = map.get("chroms/name").strings();
        String text = context.options.region();
        Region region = text == null ? null : region(text, chromosomes);
        NumberStream chromosome = column("bins/chrom", 0);
        NumberStream starts = column("bins/start", 0);
        NumberStream ends = column("bins/end", 0);
        for (int bin = 0; bin < bins; bin++) {
            String name = chromosomes.get(chromosome.nextIndex(chromosomes.size()));
            double start = starts.next();
            double end = ends.next();
            if (region == null || (name.equals(region.chromosome) && end > region.start && start < region.end)) {
                firstBin = names.isEmpty() ? bin : firstBin;
                names.add(context.keepLabel(GenomicBins.label(name, (long) start, (long) end)));
            }
        }
        if (text != null && names.isEmpty()) {
            throw Code.INVALID_PARAMETER.because("'region' is " + Wording.quote(text) + ", which covers no bin.");
        }
    }

    private static Region region(String text, List<String> chromosomes) {
        Matcher range = RANGE.matcher(text);
        Region region = !chromosomes.contains(text) && range.matches()
                ? new Region(
                        range.group(1),
                        position(range, 2),
                        range.group(4) == null ? Double.MAX_VALUE : position(range, 4))
                : new Region(text, 0, Double.MAX_VALUE);
        if (!chromosomes.contains(region.chromosome) || region.end <= region.start) {
            throw Code.INVALID_PARAMETER.because("'region' is " + Wording.quote(text)
                    + ". Give a chromosome, or a range such as" + " chr1:0-5,000,000. The file has: "
                    + ParseErrors.listQuoted(chromosomes) + ".");
        }
        return region;
    }

    private static double position(Matcher range, int group) {
        String unit = range.group(group + 1).toLowerCase(Locale.ROOT);
        double scale = unit.isEmpty() ? 1 : Math.pow(1000, 1 + "kmg".indexOf(unit));
        return Math.rint(scale * Double.parseDouble("0" + range.group(group).replace(",", "")));
    }

    /** The balancing factor of each selected bin. Juicer's columns hold divisors, so they are inverted. */
    private double[] factors(String name) throws IOException {
        Hdf5Node weights = map.find("bins/" + name);
        if (weights == null) {
            throw Code.INVALID_PARAMETER.because(
                    "'weight' is " + Wording.quote(name) + ", which is no column of the bins or the pixels.");
        }
        boolean divisive = name.matches("KR|VC|VC_SQRT|SCALE")
                || weights.text("divisive_weights").matches("(?i)true|1");
        double[] factors = new double[names.size()];
        weights.array().values(firstBin).read(factors, 0, factors.length);
        Arrays.setAll(factors, bin -> divisive ? (factors[bin] == 0 ? Double.NaN : 1 / factors[bin]) : factors[bin]);
        return factors;
    }

    /** Reads the pixels of the selected bins. Pixels are sorted by their first bin, so a region's lie together. */
    private CooEntries pixels(String valueColumn, double @Nullable [] factors) throws IOException {
        boolean indexed = firstBin > 0 && map.has("indexes/bin1_offset");
        long offset = indexed ? (long) column("indexes/bin1_offset", firstBin).next() : 0;
        NumberStream firstBins = column("pixels/bin1_id", offset);
        NumberStream secondBins = column("pixels/bin2_id", offset);
        NumberStream values = column("pixels/" + valueColumn, offset);
        CooEntries entries = new CooEntries(context.arena);
        for (long pixel = 0; pixel < firstBins.length(); pixel++) {
            int row = firstBins.nextIndex(bins) - firstBin;
            int column = secondBins.nextIndex(bins) - firstBin;
            double value = values.next();
            if (row >= names.size()) {
                break;
            }
            if (row >= 0 && column >= 0 && column < names.size()) {
                double balanced = factors == null ? value : value * factors[row] * factors[column];
                ArrayLayouts.add(entries, row, column, balanced, context);
            }
        }
        return entries;
    }

    private NumberStream column(String path, long first) {
        return map.get(path).array().values(first);
    }

    private record Region(String chromosome, double start, double end) {}
}
