package org.topola.network.view.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.conf.ParquetConfiguration;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.Lease;
import org.topola.network.spool.Spools;
import org.topola.network.view.ViewContext;

/** Writes edges as a Parquet table with the columns of the CSV file. */
final class EdgeParquet implements SubgraphWriter {
    private static final long ROW_GROUP_BYTES = 4 << 20;

    /** A row group, the pages that are being filled, and the dictionaries of the four columns. */
    private static final long WRITER_BYTES = 32 << 20;

    /** A short table needs less: two labels in pages and dictionaries, and its numbers. */
    private static final long BYTES_PER_EDGE = 1024;

    @Override
    public Spools.Content prepare(Subgraph graph, ViewContext context) throws IOException {
        try (Lease unused =
                context.arena().heap(Math.min(WRITER_BYTES, graph.edges().size() * BYTES_PER_EDGE))) {
            return context.spools().of(out -> write(graph, out))::copyTo;
        }
    }

    @Override
    public void write(Subgraph graph, OutputStream out) throws IOException {
        try (ParquetWriter<EdgeSpool.Cursor> parquet = new Builder(new StreamFile(out), new Rows(graph))
                .withConf(new PlainParquetConfiguration())
                .withCompressionCodec(CompressionCodecName.SNAPPY)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .build()) {
            for (EdgeSpool.Cursor edge = graph.edges().cursor(); edge.next(); ) {
                parquet.write(edge);
            }
        }
    }

    /** Turns each edge into a row. */
    private static final class Rows extends WriteSupport<EdgeSpool.Cursor> {
        private final Subgraph graph;
        private final MessageType schema;
        private @Nullable RecordConsumer consumer;

        Rows(Subgraph graph) {
            this.graph = graph;
            this.schema = MessageTypeParser.parseMessageType(
                    "message edges { required binary source (STRING); required binary target (STRING);"
                            + " required double weight;"
                            + (graph.hasOriginals() ? " required double original; }" : " }"));
        }

        @Override
        public WriteContext init(ParquetConfiguration unused) {
            return new WriteContext(schema, Map.of());
        }

        @Override
        @SuppressWarnings("deprecation") // Abstract in Parquet, which calls the other form.
        public WriteContext init(Configuration unused) {
            return new WriteContext(schema, Map.of());
        }

        @Override
        public void prepareForWrite(RecordConsumer consumer) {
            this.consumer = consumer;
        }

        @Override
        public void write(EdgeSpool.Cursor edge) {
            RecordConsumer row = Objects.requireNonNull(consumer);
            row.startMessage();
            for (int field = 0; field < schema.getFieldCount(); field++) {
                row.startField(schema.getFieldName(field), field);
                switch (field) {
                    case 0 -> row.addBinary(Binary.fromString(graph.source(edge)));
                    case 1 -> row.addBinary(Binary.fromString(graph.target(edge)));
                    case 2 -> row.addDouble(edge.weight());
                    default -> row.addDouble(edge.original());
                }
                row.endField(schema.getFieldName(field), field);
            }
            row.endMessage();
        }
    }

    private static final class Builder extends ParquetWriter.Builder<EdgeSpool.Cursor, Builder> {
        private final Rows rows;

        Builder(OutputFile file, Rows rows) {
            super(file);
            this.rows = rows;
        }

        @Override
        protected Builder self() {
            return this;
        }

        @Override
        protected Rows getWriteSupport(ParquetConfiguration unused) {
            return rows;
        }

        @Override
        @SuppressWarnings("deprecation") // Abstract in Parquet, which calls the other form.
        protected Rows getWriteSupport(Configuration unused) {
            return rows;
        }
    }

    /** Lets Parquet, which writes to files, write to a stream. */
    private static final class StreamFile extends PositionOutputStream implements OutputFile {
        private final OutputStream out;
        private long position;

        StreamFile(OutputStream out) {
            this.out = out;
        }

        @Override
        public PositionOutputStream create(long blockSize) {
            return this;
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSize) {
            return this;
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }

        @Override
        public long getPos() {
            return position;
        }

        @Override
        public void write(int value) throws IOException {
            out.write(value);
            position++;
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
            position += length;
        }
    }
}
