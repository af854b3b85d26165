package org.topola.format.internal.graph;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.topola.format.internal.read.CellReader;
import org.topola.format.internal.read.GenomicBins;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.NumberParser.CellKind;
import org.topola.format.internal.read.ParseResult;
import org.topola.format.internal.read.ReadContext;
import org.topola.problem.Code;

/** Reads HiC-Pro's contacts, each a pair of bin numbers and a count, with the BED file that numbers the bins. */
public final class HicProReader {
    private static final int BIN_NUMBER = 3;

    private HicProReader() {}

    /** The BED file may be any that lay beside the matrix, so it must have the bins' numbers. */
    public static boolean recognises(InputFile input) throws IOException {
        if (!input.name().endsWith(".matrix") || input.companions().size() != 1) {
            return false;
        }
        try (CellReader bins = cells(input.companions().get(0));
                CellReader contacts = cells(input)) {
            return bins.nextDataLine()
                    && bins.size() > BIN_NUMBER
                    && bins.kind(BIN_NUMBER) == CellKind.INTEGER
                    && contacts.nextDataLine()
                    && contacts.size() == 3;
        }
    }

    public static ParseResult read(InputFile input, ReadContext context) throws IOException {
        if (!recognises(input)) {
            throw Code.UNREADABLE_FILE.because(
                    "With format=hicpro, send an archive of the .matrix file and its _abs.bed.");
        }
        List<String> labels = new ArrayList<>();
        int first = readBins(input.companions().get(0), labels, context);
        EdgeCollector edges = new EdgeCollector(context);
        edges.assumeDirected(false);
        try (CellReader cells = cells(input)) {
            while (cells.nextDataLine()) {
                if (cells.size() != 3) {
                    throw cells.refusal("has " + cells.size() + " values, where two bins and a count belong.");
                }
                int one = cells.index(0, first, labels.size());
                int other = cells.index(1, first, labels.size());
                edges.add(one, other, cells.number(2, one == other), Direction.UNSTATED);
            }
        }
        return ParseResult.edges(
                edges.build(labels, IntStream.range(0, labels.size()).toArray(), false), "hicpro");
    }

    /** Returns the number of the first bin. The BED file of one chromosome need not begin at 1. */
    private static int readBins(InputFile bed, List<String> labels, ReadContext context) throws IOException {
        int first = 0;
        try (CellReader cells = cells(bed)) {
            while (cells.nextDataLine()) {
                long number = cells.integer(BIN_NUMBER);
                first = labels.isEmpty() ? context.limits.checkDimension(number) : first;
                if (number != first + labels.size()) {
                    throw cells.refusal(BIN_NUMBER, "does not follow the number of the bin above it in the BED file.");
                }
                labels.add(context.keepLabel(GenomicBins.label(cells, 0)));
            }
        }
        return first;
    }

    private static CellReader cells(InputFile file) throws IOException {
        return file.text().cells(CellReader.SPACES).withinLines();
    }
}
