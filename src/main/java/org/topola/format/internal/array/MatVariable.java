package org.topola.format.internal.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.topola.format.internal.array.ContainerIndex.Loader;
import org.topola.format.internal.read.Archive;
import org.topola.format.internal.read.LimitChecks;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ReadContext;
import org.topola.matrix.Matrix;

/**
 * One variable of a level 5 file: an array, or a struct whose fields are listed as {@code name.field}.
 *
 * @param opener opens the variable's bytes, inflated, at position 0
 */
record MatVariable(Loader<BinaryInput> opener, long maxBytes, boolean compressed, ReadContext context) {
    private static final int MAX_HEADER_BYTES = 1 << 16;
    private static final int OPAQUE_CLASS = 17;

    void addTo(ContainerIndex container) throws IOException {
        try (BinaryInput in = opener.load()) {
            ArrayHeader header = ArrayHeader.read(in, maxBytes);
            if (compressed && header.arrayClass() == Mat5.STRUCT_CLASS) {
                context.countUnpacked(header.end);
            }
            // MATLAB stores the contents of objects in a last variable that has no name.
            if (!header.name.isEmpty()) {
                add(header.name, header, in, container, 1);
            }
        }
    }

    private void add(String name, ArrayHeader header, BinaryInput in, ContainerIndex container, int depth)
            throws IOException {
        int arrayClass = header.arrayClass();
        long[] shape = header.shape.stream().mapToLong(Long::longValue).toArray();
        if (arrayClass >= Mat5.SPARSE_CLASS && arrayClass <= Mat5.LAST_NUMERIC_CLASS) {
            if ((header.flags & Mat5.COMPLEX_FLAG) != 0) {
                container.addComplex(name, shape);
            } else {
                container.addArray(name, shape, () -> load(header, shape));
            }
        } else if (arrayClass == Mat5.CELL_CLASS && shape.length == 2) {
            container.addNames(name, header.count(), () -> strings(header));
        } else if (arrayClass == Mat5.STRUCT_CLASS && header.count() == 1) {
            context.limits.checkNesting(depth);
            for (String field : fields(header, in)) {
                ArrayHeader inner = ArrayHeader.read(in, header.end);
                add(name + "." + field, inner, in, container, depth + 1);
                in.skipTo(inner.end);
            }
        } else if (arrayClass == OPAQUE_CLASS) {
            container.addUnsupported(
                    name, new long[0], "a MATLAB object. Save adjacency(G) of a graph, or table2array(T) of a table");
        }
    }

    private static List<String> fields(ArrayHeader header, BinaryInput in) throws IOException {
        ByteBuffer length = MatElement.read(in, header.end).data(in, Integer.BYTES);
        int each = length.remaining() == Integer.BYTES ? length.getInt() : 0;
        byte[] names =
                MatElement.read(in, header.end).data(in, 16 * MAX_HEADER_BYTES).array();
        LimitChecks.checkPartCount(each < 1 ? 0 : names.length / each);
        return IntStream.range(0, each < 1 ? 0 : names.length / each)
                .mapToObj(field -> new String(names, field * each, each, UTF_8).replaceFirst("(?s)\0.*", ""))
                .toList();
    }

    private Matrix load(ArrayHeader header, long[] shape) throws IOException {
        LongStream.of(shape).forEach(context.limits::checkDimension);
        if (compressed) {
            context.limits.checkUnpacked((double) header.end);
        }
        try (BinaryInput in = openAt(header.dataStart)) {
            MatElement first = MatElement.read(in, header.end);
            // Octave gives a sparse logical matrix the class of a dense one, which would end with its first element.
            boolean sparse = header.arrayClass() == Mat5.SPARSE_CLASS
                    || ((header.flags & Mat5.LOGICAL_FLAG) != 0
                            && first.type() == Mat5.INT32
                            && first.end() < header.end);
            Matrix matrix = sparse
                    ? loadSparse(header, shape, first, in)
                    : ArrayLayouts.dense(shape, true, first.values(in), context);
            if (compressed) {
                // Reading to the end verifies the checksum.
                Archive.unpack(in.stream(), OutputStream.nullOutputStream(), context);
            }
            return matrix;
        }
    }

    /** Reads a CSC matrix. Its three arrays follow one another in the file, and are streamed side by side. */
    private Matrix loadSparse(ArrayHeader header, long[] shape, MatElement rows, BinaryInput in) throws IOException {
        in.skipTo(rows.end());
        MatElement starts = MatElement.read(in, header.end);
        NumberStream offsets = starts.values(in);
        double entries = 0;
        for (long column = 0; column < offsets.length(); column++) {
            entries = offsets.next();
        }
        in.skipTo(starts.end());
        MatElement data = MatElement.read(in, header.end);
        // MATLAB tags the bytes of a logical matrix as doubles.
        boolean bytes = (header.flags & Mat5.LOGICAL_FLAG) != 0
                && data.type() == Mat5.DOUBLE
                && ((double) data.bytes() < entries * Double.BYTES || data.bytes() * Integer.BYTES == rows.bytes());
        try (BinaryInput rowInput = openAt(rows.start());
                BinaryInput startInput = openAt(starts.start())) {
            NumberStream values = bytes ? data.values(in, NumberType.UINT8) : data.values(in);
            return ArrayLayouts.compressed(
                    shape, true, starts.values(startInput), rows.values(rowInput), values, context);
        }
    }

    /** The strings in a cell array, or an empty list if it holds anything else. */
    private List<String> strings(ArrayHeader cells) throws IOException {
        List<String> strings = new ArrayList<>();
        try (BinaryInput in = openAt(cells.dataStart)) {
            for (long cell = cells.count(); cell > 0; cell--) {
                ArrayHeader header = ArrayHeader.read(in, cells.end);
                if (header.arrayClass() != Mat5.CHAR_CLASS || header.shape.isEmpty() || header.shape.get(0) > 1) {
                    return List.of();
                }
                strings.add(context.keepLabel(header.count() == 0 ? "" : text(MatElement.read(in, header.end), in)));
                in.skipTo(header.end);
            }
        }
        return strings;
    }

    private String text(MatElement element, BinaryInput in) throws IOException {
        ByteBuffer data = element.data(in, Integer.BYTES * context.limits.labelLength());
        if (element.type() == Mat5.UTF32) {
            return BinaryInput.utf32(data);
        }
        String order = data.order() == ByteOrder.BIG_ENDIAN ? "BE" : "LE";
        Charset charset = switch (element.type()) {
            case Mat5.UINT16, Mat5.UTF16 -> Charset.forName("UTF-16" + order);
            case Mat5.UTF8 -> UTF_8;
            default -> ISO_8859_1;
        };
        return charset.decode(data).toString();
    }

    private BinaryInput openAt(long position) throws IOException {
        BinaryInput in = opener.load();
        try {
            in.skipTo(position);
            return in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** The flags, shape and name that begin every array. The array's data begins at {@code dataStart}. */
    private record ArrayHeader(int flags, List<Long> shape, String name, long dataStart, long end) {
        static ArrayHeader read(BinaryInput in, long limit) throws IOException {
            MatElement array = MatElement.read(in, limit);
            long end = array.start() + array.bytes();
            if (array.bytes() == 0) {
                return new ArrayHeader(0, List.of(), "", end, end);
            }
            ByteBuffer flagWords = MatElement.read(in, end).data(in, MAX_HEADER_BYTES);
            if (array.type() != Mat5.MATRIX || flagWords.remaining() < Integer.BYTES) {
                throw ParseErrors.damaged(".mat", "an array has no valid header");
            }
            int flags = flagWords.getInt();
            List<Long> shape = new ArrayList<>();
            if ((flags & 0xff) != OPAQUE_CLASS) {
                ByteBuffer sizes = MatElement.read(in, end).data(in, 256);
                while (sizes.remaining() >= Integer.BYTES) {
                    shape.add(Integer.toUnsignedLong(sizes.getInt()));
                }
            }
            String name = new String(
                    MatElement.read(in, end).data(in, MAX_HEADER_BYTES).array(), UTF_8);
            return new ArrayHeader(flags, shape, name, in.position(), end);
        }

        int arrayClass() {
            return flags & 0xff;
        }

        long count() {
            return (long) shape.stream().mapToDouble(Long::doubleValue).reduce(1, (product, size) -> product * size);
        }
    }
}
