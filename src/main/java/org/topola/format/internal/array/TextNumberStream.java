package org.topola.format.internal.array;

import java.io.EOFException;
import java.io.IOException;
import org.topola.format.internal.read.CellReader;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.TextFile;
import org.topola.problem.Wording;

/** Streams numbers that are separated by white space, however they are spread over lines. */
final class TextNumberStream extends NumberStream {
    private final CellReader cells;
    private int cell;

    /** Begins with the line after the current one. */
    TextNumberStream(CellReader cells, long length) {
        super(length);
        this.cells = cells;
        this.cell = cells.size();
    }

    @Override
    public void read(double[] target, int offset, int count) throws IOException {
        for (int place = offset; place < offset + count; place++) {
            if (cell == cells.size()) {
                if (!cells.nextDataLine()) {
                    throw new EOFException();
                }
                cell = 0;
            }
            target[place] = cells.number(cell++);
        }
    }

    boolean isAtEndOfLine() {
        return cell == cells.size();
    }

    /** Refuses a file too short for its numbers, at two bytes each, before their matrix is allocated. */
    static void checkFileHolds(long count, TextFile file) throws IOException {
        if (count > file.size() / 2 + 1) {
            throw ParseErrors.damaged(
                    "text", "it declares " + Wording.count(count) + " values, and is too short to hold them");
        }
    }
}
