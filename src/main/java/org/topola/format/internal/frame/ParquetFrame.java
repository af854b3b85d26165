package org.topola.format.internal.frame;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ParseResult;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.TextFile;
import org.topola.matrix.Lease;
import org.topola.problem.Code;

/** Reads a table from a Parquet file, or from the parts that Spark writes, one row group at a time. */
public final class ParquetFrame {
    private static final String MAGIC = "PAR1";
    private static final Pattern PANDAS_INDEX = Pattern.compile("\"index_columns\":\\s*+\\[\\s*+\"([^\"]++)\"\\s*+]");

    /** The bytes of heap that the parsed footer takes for each byte of it. */
    private static final int MEMORY_PER_FOOTER_BYTE = 24;

    private final ReadContext context;
    private final FrameText table;
    private List<ColumnDescriptor> columns = List.of();

    private ParquetFrame(FrameText table, ReadContext context) {
        this.table = table;
        this.context = context;
    }

    /** A table in text may begin with the gene PAR1. */
    public static boolean recognises(InputFile input) {
        return input.has(0, MAGIC) && !input.isText();
    }

    public static ParseResult read(InputFile input, ReadContext context) throws IOException {
        try (FrameText table = new FrameText(context)) {
            ParquetFrame frame = new ParquetFrame(table, context);
            frame.append(input);
            for (InputFile part : input.companions()) {
                frame.append(part);
            }
            return table.read("parquet", false);
        }
    }

    private void append(InputFile part) throws IOException {
        ParquetPages pages = new ParquetPages();
        ParquetReadOptions options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(pages)
                .usePageChecksumVerification()
                .build();
        try (Lease _footer = context.arena.heap(MEMORY_PER_FOOTER_BYTE * footerBytes(part))) {
            try (ParquetFileReader file = ParquetFileReader.open(new LocalInputFile(part.path()), options)) {
                if (columns.isEmpty()) {
                    writeHeader(file.getFileMetaData());
                }
                for (BlockMetaData group : file.getRowGroups()) {
                    long unpacked = group.getColumns().stream()
                            .mapToLong(chunk -> chunk.getTotalUncompressedSize())
                            .sum();
                    if (group.getCompressedSize() > part.size() || group.getCompressedSize() < 0 || unpacked < 0) {
                        throw new EOFException("a row group is larger than the file");
                    }
                    context.limits.checkUnpacked((double) group.getRowCount() * columns.size());
                    pages.limitTo(unpacked);
                    if (group.getRowCount() > 0) {
                        try (Lease _group = context.arena.heap(group.getCompressedSize() + 2 * unpacked);
                                PageReadStore store = file.readNextRowGroup()) {
                            writeRows(store);
                        }
                    }
                }
            } catch (UncheckedIOException e) {
                throw e.getCause();
            } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
                // The library trusts the sizes in a page, so damage shows as any of these.
                throw ParseErrors.damaged("Parquet", e);
            }
        }
    }

    private static long footerBytes(InputFile part) throws IOException {
        try (InputStream in = part.open()) {
            in.skipNBytes(Math.max(0, part.size() - 2 * Integer.BYTES));
            byte[] tail = in.readAllBytes();
            if (tail.length < 2 * Integer.BYTES
                    || !new String(tail, Integer.BYTES, MAGIC.length(), UTF_8).equals(MAGIC)) {
                throw ParseErrors.damaged("Parquet", "its footer is missing");
            }
            return Math.min(
                    part.size(),
                    Integer.toUnsignedLong(
                            ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt()));
        }
    }

    /** pandas stores a frame's index as its last column, and names it in the file's metadata. */
    private void writeHeader(FileMetaData metadata) {
        Map<Boolean, List<ColumnDescriptor>> repeated = metadata.getSchema().getColumns().stream()
                .collect(Collectors.partitioningBy(column -> column.getMaxRepetitionLevel() > 0));
        List<String> lists = repeated.getOrDefault(true, List.of()).stream()
                .map(column -> column.getPath()[0])
                .distinct()
                .toList();
        Matcher pandas = PANDAS_INDEX.matcher(metadata.getKeyValueMetaData().getOrDefault("pandas", ""));
        String index = pandas.find() ? pandas.group(1) : "__index_level_0__";
        columns = repeated.getOrDefault(false, List.of()).stream()
                .sorted(Comparator.comparing(column -> !name(column).equals(index)))
                .toList();
        if (columns.size() < 2) {
            throw Code.UNSUPPORTED_DATA.because("The Parquet file has fewer than two columns of plain values."
                    + (lists.isEmpty() ? "" : " Explode or expand its lists: " + ParseErrors.listQuoted(lists) + "."));
        }
        if (!lists.isEmpty()) {
            context.warn("Columns of lists were left out: " + ParseErrors.listQuoted(lists) + ".");
        }
        List<String> names = columns.stream().map(ParquetFrame::name).toList();
        // pandas and Spark let every column hold nulls, and we do not.
        context.markExactNames(names.contains("source") && columns.get(0).getMaxDefinitionLevel() == 0);
        if (names.get(0).equals(index)) {
            table.header(index.startsWith("__index") ? "" : index, names.subList(1, names.size()));
        } else {
            table.header(null, names);
        }
    }

    private static String name(ColumnDescriptor column) {
        return String.join(".", column.getPath());
    }

    private void writeRows(PageReadStore store) throws IOException {
        List<ColumnReader> readers = new ArrayList<>();
        for (ColumnDescriptor column : columns) {
            PageReader pages = store.getPageReader(column);
            if (pages.getTotalValueCount() != store.getRowCount()) {
                throw new EOFException("its columns differ in length");
            }
            readers.add(new ColumnReaderImpl(column, pages, new PrimitiveConverter() {}, null));
        }
        List<String> cells = new ArrayList<>();
        for (long row = 0; row < store.getRowCount(); row++) {
            cells.clear();
            for (ColumnReader reader : readers) {
                boolean present = reader.getCurrentDefinitionLevel()
                        == reader.getDescriptor().getMaxDefinitionLevel();
                cells.add(present ? cell(reader) : FrameText.MISSING);
                reader.consume();
            }
            table.row(cells);
        }
    }

    private String cell(ColumnReader reader) {
        LogicalTypeAnnotation meaning =
                reader.getDescriptor().getPrimitiveType().getLogicalTypeAnnotation();
        boolean unsigned = meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned();
        return switch (reader.getDescriptor().getPrimitiveType().getPrimitiveTypeName()) {
            case BOOLEAN -> Boolean.toString(reader.getBoolean());
            case FLOAT -> Double.toString(reader.getFloat());
            case DOUBLE -> Double.toString(reader.getDouble());
            case INT32 ->
                unsigned ? Integer.toUnsignedString(reader.getInteger()) : integer(reader.getInteger(), meaning);
            case INT64 -> unsigned ? Long.toUnsignedString(reader.getLong()) : integer(reader.getLong(), meaning);
            case BINARY, FIXED_LEN_BYTE_ARRAY, INT96 -> bytes(reader, meaning);
        };
    }

    private static String integer(long value, @Nullable LogicalTypeAnnotation meaning) {
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            return BigDecimal.valueOf(value, decimal.getScale()).toString();
        }
        return LogicalTypeAnnotation.dateType().equals(meaning)
                ? LocalDate.ofEpochDay(value).toString()
                : Long.toString(value);
    }

    /** Bytes of a fixed length, such as a UUID or one of Spark's timestamps, are shown in hexadecimal. */
    private String bytes(ColumnReader reader, @Nullable LogicalTypeAnnotation meaning) {
        byte[] bytes = reader.getBinary().getBytes();
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            return new BigDecimal(new BigInteger(bytes), decimal.getScale()).toString();
        }
        return reader.getDescriptor().getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.BINARY
                ? table.text(TextFile.decode(bytes, 0, bytes.length, context))
                : "0x" + HexFormat.of().formatHex(bytes);
    }
}
