package org.topola.network;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.topola.format.OutputFormat;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactorProduct;
import org.topola.matrix.Labels;
import org.topola.matrix.Profile;
import org.topola.matrix.RowSource;
import org.topola.matrix.Window;
import org.topola.network.spool.SpoolSpace;
import org.topola.network.spool.Spools;
import org.topola.network.stored.Axes;
import org.topola.network.stored.StoredNetwork;
import org.topola.platform.MemoryBudget;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;
import org.topola.web.Caching;

/** Streams a network's values from the store to a client. */
@Component
public record Downloads(
        Networks networks, NetworkContents contents, NetworkSettings settings, MemoryBudget budget, SpoolSpace space) {
    private static final Set<OutputFormat> TEXT_FORMATS =
            Set.of(OutputFormat.CSV, OutputFormat.TSV, OutputFormat.JSON, OutputFormat.MTX);
    private static final Set<OutputFormat> SPARSE_FORMATS =
            Set.of(OutputFormat.MTX, OutputFormat.MAT, OutputFormat.NPZ);

    /** A buffer of this size is no more than any request takes to be read and answered. */
    private static final long UNCHARGED_BYTES = 256 << 10;

    /** The reader and the writer hold a row each. This allows 131,072 columns, so any square that may be sent is streamed. */
    private static final long UNCHARGED_ROW_BYTES = 2 << 20;

    public void send(Network network, DownloadRequest request, HttpServletResponse response) throws IOException {
        try {
            stream(network, request, response);
        } catch (ProblemException e) {
            if (e.code() == Code.DAMAGED_OBJECT) {
                // If the network was deleted while we read it, this gives 404 instead.
                networks.get(network.owner(), network.id());
            }
            throw e;
        }
    }

    /** The limit on the size of a download. */
    public long maxBytes() {
        return settings.maxDownload().toBytes();
    }

    private void stream(Network network, DownloadRequest request, HttpServletResponse response) throws IOException {
        OutputFormat format = request.format();
        Window window = WindowParameters.of(request.query(), network.profile());
        Caching caching = Caching.of(network.id(), format, window);
        if (caching.answeredFromCache(request.http(), response)) {
            return;
        }
        StoredNetwork stored = contents.open(network);
        RowSource values = stored.cut(window);
        requireServable(values, format);
        stored.checkAhead(window);
        Axes axes = contents.labels(network);
        Labels rows = axes.rows().slice(window.rowStart(), window.rowEnd());
        Labels columns = axes.columns().slice(window.columnStart(), window.columnEnd());
        boolean markTwoMode = network.twoMode() && axes.rows().equals(axes.columns());

        boolean headOnly = request.http().getMethod().equals("HEAD");
        boolean compressed = !headOnly && TEXT_FORMATS.contains(format) && request.acceptsGzip();
        int rank = network.profile().rank();
        long bandBytes = rank == 0 ? 0 : FactorProduct.bytes(window, rank);
        long bufferBytes = headOnly ? 0 : format.bufferBytes(values);
        long rowBytes = listsNonzeros(values, format) ? 0 : DenseMatrix.bytes(2, window.columns());
        boolean spooled = !headOnly && (bufferBytes > UNCHARGED_BYTES || rowBytes > UNCHARGED_ROW_BYTES);
        RowSource source =
                spooled || bandBytes <= UNCHARGED_BYTES ? values : new SpooledFactors(values, rank, budget, space);
        Spools.Content plain = out -> format.write(source, rows, columns, markTwoMode, out);
        Spools.Content file = headOnly ? OutputStream::flush : compressed ? gzip(plain, network.profile()) : plain;

        try (Spools spools = space.open()) {
            Spools.Content body = spooled ? withinBudget(file, bufferBytes + bandBytes + rowBytes, spools) : file;
            caching.mark(response);
            response.setContentType(contentType(format));
            response.setHeader(HttpHeaders.CONTENT_DISPOSITION, NetworkNames.attachment(network, "." + format.id()));
            if (compressed) {
                response.setHeader(HttpHeaders.CONTENT_ENCODING, "gzip");
            }
            body.writeTo(response.getOutputStream());
        }
    }

    /** Content that needs a large buffer is written to a spool first, so that a slow client holds none of the budget. */
    private Spools.Content withinBudget(Spools.Content content, long bufferBytes, Spools spools) throws IOException {
        return budget.spend(arena -> {
            arena.heap(bufferBytes);
            return spools.of(content)::copyTo;
        });
    }

    private static Spools.Content gzip(Spools.Content content, Profile network) {
        return out -> {
            FastGzip gzip = new FastGzip(out, network);
            try {
                content.writeTo(gzip);
                gzip.finish();
            } finally {
                gzip.release();
            }
        };
    }

    private static boolean listsNonzeros(RowSource values, OutputFormat format) {
        return values.sparse() && SPARSE_FORMATS.contains(format);
    }

    private void requireServable(RowSource values, OutputFormat format) {

        long bytes = DenseMatrix.bytes(values.rows(), values.columns());
        long limit = maxBytes();
        if (!listsNonzeros(values, format) && bytes > limit) {
            throw Code.OUTPUT_TOO_LARGE.because("The " + Wording.shape(values.rows(), values.columns())
                    + " values come to " + Wording.bytes(bytes) + ", and the limit (topola.max-download) is "
                    + Wording.bytes(limit) + ". Cut a window with 'rows' and 'columns', "
                    + (values.sparse() ? "use format=mtx, " : "") + "or ask 'edges' for one node's links.");
        }
        format.check(values);
    }

    /** Clients read a text type without a charset as Latin-1, which garbles labels. */
    private static String contentType(OutputFormat format) {
        return format.mediaType() + (format.mediaType().startsWith("text/") ? ";charset=UTF-8" : "");
    }

    /** Gzip at its fastest level. The server's own compression takes several times as long as printing the numbers. */
    private static final class FastGzip extends GZIPOutputStream {
        FastGzip(OutputStream out, Profile network) throws IOException {
            super(out, 1 << 16);
            def.setLevel(Deflater.BEST_SPEED);
            // Digits of computed values do not repeat, so searching for matches gains nothing.
            if (network.nonzeros() > (long) network.rows() * network.columns() / 2) {
                def.setStrategy(Deflater.HUFFMAN_ONLY);
            }
        }

        /** Frees the compressor. Closing would also write the gzip trailer, and make a failed download look whole. */
        void release() {
            def.end();
        }
    }
}
