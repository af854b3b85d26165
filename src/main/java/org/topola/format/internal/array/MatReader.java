package org.topola.format.internal.array;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.zip.InflaterInputStream;
import org.topola.format.internal.array.ContainerIndex.Loader;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.LimitChecks;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ParseResult;
import org.topola.format.internal.read.ReadContext;

/**
 * Reads MATLAB's level 5 format, which {@code save} writes up to {@code -v7}. Variables are listed from their headers
 * and the chosen one is streamed, so that a false size in a header allocates nothing.
 */
public final class MatReader {
    private static final int MARK_OFFSET = 124;

    /** The largest factor by which deflated data can expand. */
    private static final int MAX_INFLATION = 1032;

    private MatReader() {}

    public static boolean recognises(InputFile input) {
        return input.has(MARK_OFFSET, "\0\1IM")
                || input.has(MARK_OFFSET, "\1\0MI")
                || (input.has(0, "MATLAB 5.0 MAT-file") && input.size() < Mat5.HEADER_BYTES);
    }

    public static ParseResult read(InputFile input, ReadContext context) throws IOException {
        ByteOrder order = input.has(MARK_OFFSET, "\1\0MI") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        ContainerIndex container = new ContainerIndex(context);
        try (BinaryInput file = BinaryInput.open(input.path(), Mat5.HEADER_BYTES, order)) {
            for (int count = 0; file.position() + Mat5.TAG_BYTES <= input.size(); count++) {
                LimitChecks.checkPartCount(count);
                long start = file.position();
                MatElement element = MatElement.read(file, input.size());
                if (element.type() == Mat5.COMPRESSED) {
                    Loader<BinaryInput> opener = () -> inflate(input, element.start(), order);
                    new MatVariable(opener, MAX_INFLATION * element.bytes(), true, context).addTo(container);
                } else if (element.type() == Mat5.MATRIX) {
                    Loader<BinaryInput> opener =
                            () -> new BinaryInput(BinaryInput.open(input.path(), start, order).stream(), order);
                    new MatVariable(opener, Mat5.TAG_BYTES + element.bytes(), false, context).addTo(container);
                } else if (element.bytes() > 0) {
                    throw ParseErrors.damaged(".mat", "it holds something that is no variable");
                }
                file.skipTo(
                        element.type() == Mat5.COMPRESSED
                                ? element.start() + element.bytes()
                                : Math.min(element.end(), input.size()));
            }
        }
        context.markTwoMode(input.has(0, Mat5.TWO_MODE_DESCRIPTION));
        return ParseResult.matrix(container.load(ContainerIndex.USUAL_NAMES), "mat");
    }

    private static BinaryInput inflate(InputFile input, long position, ByteOrder order) throws IOException {
        InputStream deflated = BinaryInput.open(input.path(), position, order).stream();
        return new BinaryInput(new BufferedInputStream(new InflaterInputStream(deflated)), order);
    }
}
