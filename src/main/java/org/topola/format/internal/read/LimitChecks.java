package org.topola.format.internal.read;

import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Enforces the limits on a file. The components are those of {@code ReadLimits}. */
public record LimitChecks(long unpackedBytes, int dimension, int lineBytes, int labelLength, int nesting) {
    private static final int MAX_PARTS = 10_000;

    /** Checks a declared number of rows or columns, and returns it as an int. */
    public int checkDimension(long size) {
        if (size < 0) {
            throw Code.UNREADABLE_FILE.because("The file declares a negative size, " + size + ". Save it again.");
        }
        if (size > dimension) {
            throw Code.INPUT_TOO_LARGE.because("The file has or declares " + Wording.count(size)
                    + " rows or columns, and the limit is " + Wording.count(dimension) + ".");
        }
        return (int) size;
    }

    public void checkUnpacked(double bytes) {
        if (bytes > (double) unpackedBytes) {
            throw Code.INPUT_TOO_LARGE.because("The file unpacks to more than the limit of "
                    + Wording.bytes(unpackedBytes) + ". Send a smaller network, or a sparse format.");
        }
    }

    String checkLabel(String label) {
        if (label.length() > labelLength) {
            throw Code.INPUT_TOO_LARGE.because("The label " + Wording.quote(label) + " is longer than the limit of "
                    + Wording.count(labelLength) + " characters. Shorten it, or look for an unclosed quote.");
        }
        return label;
    }

    public void checkNesting(int depth) {
        if (depth > nesting) {
            throw Code.INPUT_TOO_LARGE.because("The file nests deeper than the limit of " + nesting + " levels.");
        }
    }

    /** Limits the number of variables, sheets or files in one container. */
    public static void checkPartCount(int count) {
        if (count > MAX_PARTS) {
            throw Code.INPUT_TOO_LARGE.because(
                    "The file holds more than " + Wording.count(MAX_PARTS) + " parts. Save the network alone.");
        }
    }
}
