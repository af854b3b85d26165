package org.topola.format.internal.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.topola.format.internal.read.LabelChecks;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ReadContext;
import org.topola.matrix.Matrix;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** One array in NumPy's {@code .npy} format. Its header is read at once, and its data on demand. */
final class NpyArray {
    static final String MAGIC = "\u0093NUMPY";

    private static final int MAX_HEADER_BYTES = 1 << 16;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)([a-zA-Z])(\\d{0,6})");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\dL, ]{0,400})\\)");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");

    final long[] shape;

    private final ContainerIndex.Loader<Path> file;
    private final ReadContext context;
    private final long dataOffset;
    private final ByteOrder order;
    private final boolean fortranOrder;

    /** NumPy's letter for the type, such as f for floats or V for records. */
    private final char kind;

    private final int itemSize;

    /** @param file supplies the whole array as a file, and is called only when the data is needed */
    NpyArray(InputStream start, ContainerIndex.Loader<Path> file, ReadContext context) throws IOException {
        this.file = file;
        this.context = context;
        BinaryInput in = new BinaryInput(start, ByteOrder.LITTLE_ENDIAN);
        byte[] preamble = in.bytes(MAGIC.length() + 2).array();
        int length = preamble[MAGIC.length()] == 1
                ? Short.toUnsignedInt(in.bytes(2).getShort())
                : in.bytes(4).getInt();
        if (!new String(preamble, ISO_8859_1).startsWith(MAGIC) || length < 0 || length > MAX_HEADER_BYTES) {
            throw ParseErrors.damaged(".npy", "it has no valid header");
        }
        String header = new String(in.bytes(length).array(), ISO_8859_1);
        Matcher type = TYPE.matcher(header);
        Matcher sizes = SHAPE.matcher(header);
        Matcher memoryOrder = ORDER.matcher(header);
        if (!sizes.find() || !memoryOrder.find()) {
            throw ParseErrors.damaged(".npy", "its header lacks the shape or the order");
        }
        boolean simple = type.find();
        this.dataOffset = in.position();
        this.order = simple && type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        this.kind = simple ? type.group(2).charAt(0) : 'V';
        this.itemSize = simple ? Integer.parseInt("0" + type.group(3)) : 0;
        this.fortranOrder = memoryOrder.group(1).equals("True");
        this.shape = Pattern.compile("\\d+")
                .matcher(sizes.group(1))
                .results()
                .mapToLong(size -> (long) Double.parseDouble(size.group()))
                .toArray();
    }

    void addTo(ContainerIndex container, String name) {
        if (kind == 'c') {
            container.addComplex(name, shape);
        } else if (kind == 'O') {
            container.addUnsupported(
                    name,
                    shape,
                    "pickled Python objects, which are never loaded because they can run code."
                            + " Save numbers with numpy.save, or a sparse matrix with scipy.sparse.save_npz");
        } else if (NumberType.of(kind, itemSize) == null) {
            container.addUnsupported(name, shape, "text, dates or records. Save it as plain numbers");
            if (isText() && shape.length == 1) {
                container.addNames(name, shape[0], this::strings);
            }
        } else {
            container.addArray(name, shape, this::matrix);
        }
    }

    boolean isComplex() {
        return kind == 'c';
    }

    boolean isText() {
        return (kind == 'U' || kind == 'S') && itemSize > 0;
    }

    /** Opens the data, after checking that the file is long enough to hold it. The caller closes it. */
    BinaryInput open() throws IOException {
        Path path = file.load();
        double bytes = (double) count() * itemSize * (kind == 'U' ? Integer.BYTES : 1);
        if (bytes > (double) (Files.size(path) - dataOffset)) {
            throw ParseErrors.damaged(
                    ".npy",
                    "it declares " + Wording.bytes((long) bytes) + " of data, and holds "
                            + Wording.bytes(Files.size(path) - dataOffset));
        }
        return BinaryInput.open(path, dataOffset, order);
    }

    NumberStream values(BinaryInput data) {
        NumberType type = NumberType.of(kind, itemSize);
        if (type == null) {
            throw Code.UNSUPPORTED_DATA.because("A part of the sparse matrix is pickled or text, not real numbers.");
        }
        return data.values(type, count());
    }

    List<String> strings() throws IOException {
        List<String> strings = new ArrayList<>();
        try (BinaryInput data = open()) {
            for (long item = count(); item > 0; item--) {
                String padded = kind == 'S'
                        ? new String(data.bytes(itemSize).array(), UTF_8)
                        : BinaryInput.utf32(data.bytes(itemSize * Integer.BYTES));
                strings.add(context.keepLabel(LabelChecks.withoutPadding(padded)));
            }
        }
        return strings;
    }

    private Matrix matrix() throws IOException {
        LongStream.of(shape).forEach(context.limits::checkDimension);
        try (BinaryInput data = open()) {
            return ArrayLayouts.dense(shape, fortranOrder, values(data), context);
        }
    }

    /** The number of items. It saturates instead of overflowing, so that a huge shape fails the length check. */
    private long count() {
        return (long) LongStream.of(shape).asDoubleStream().reduce(1, (product, size) -> product * size);
    }
}
