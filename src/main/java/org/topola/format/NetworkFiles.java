package org.topola.format;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.zip.ZipException;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ParseResult;
import org.topola.format.internal.read.ReadContext;
import org.topola.matrix.Arena;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;

/** Reads a network from a file in any supported format. The content decides the format, and the name is a hint. */
public final class NetworkFiles {
    private NetworkFiles() {}

    /**
     * Reads a dense or sparse matrix of finite values, not all zero, with distinct labels on each axis.
     *
     * @param nameHint the name that the user gave the file, or an empty string
     * @param scratchFolder takes temporary files; the caller deletes it
     * @param arena is charged for all that grows with the input, and holds the result
     * @throws ProblemException if anything is wrong with the file or the options. If the file is made of columns,
     *     its fact {@code preview} is a {@link Preview}.
     * @throws IOException if this machine's disk fails
     */
    public static Reading read(
            Path file, String nameHint, ReadOptions options, ReadLimits limits, Path scratchFolder, Arena arena)
            throws IOException {
        ReadContext context = new ReadContext(options.settings, limits.checks(), scratchFolder, arena);
        try {
            InputFile input = Unpacker.unwrap(new InputFile(file, nameHint, context), context);
            ParseResult parsed = InputFormats.readerFor(input, context.options).read(input, context);
            return new Reading(
                    PostProcessor.apply(parsed, context),
                    parsed.format(),
                    context.warnings(),
                    Preview.of(context.tableHead()));
        } catch (ProblemException e) {
            Preview preview = Preview.of(context.tableHead());
            throw preview == null ? e : e.with("preview", preview);
        } catch (EOFException e) {
            throw Code.UNREADABLE_FILE.because(
                    "The file is truncated: it ends before its data does. Send it again.", e);
        } catch (ZipException e) {
            throw ParseErrors.damaged("compressed", e);
        }
    }
}
