package org.topola.format.internal.array;

import java.io.IOException;
import java.io.InputStream;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.ParseResult;
import org.topola.format.internal.read.ReadContext;

/** Reads NumPy's {@code .npy}, in any real type, byte order and memory order. */
public final class NpyReader {
    private NpyReader() {}

    public static boolean recognises(InputFile input) {
        return input.has(0, NpyArray.MAGIC);
    }

    public static ParseResult read(InputFile input, ReadContext context) throws IOException {
        ContainerIndex container = new ContainerIndex(context);
        try (InputStream in = input.open()) {
            new NpyArray(in, input::path, context).addTo(container, "");
        }
        return ParseResult.matrix(container.loadOnly(), "npy");
    }
}
