package org.topola.network;

import jakarta.servlet.http.HttpServletRequest;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.util.FileSystemUtils;
import org.springframework.util.StringUtils;
import org.topola.network.spool.ClientText;
import org.topola.network.spool.SpoolSpace;
import org.topola.network.spool.Spools;
import org.topola.platform.DataFolder;
import org.topola.platform.MemoryBudget;
import org.topola.platform.MemoryBudget.Reservation;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;
import org.topola.web.FormReader;
import org.topola.web.Query;

/** Saves a request's body, or the field {@code file} of a form, in the scratch folder. */
@Component
public final class UploadReceiver {
    private static final String FILE = "file";

    private static final int BUFFER_BYTES = 256 << 10;

    private final Path scratch;
    private final long limit;
    private final MemoryBudget budget;
    private final SpoolSpace space;

    UploadReceiver(DataFolder folder, NetworkSettings settings, MemoryBudget budget, SpoolSpace space) {
        this.budget = budget;
        this.space = space;
        this.scratch = folder.scratch();
        this.limit = settings.maxUpload().toBytes();
    }

    public static boolean isForm(HttpServletRequest request) {
        return StringUtils.startsWithIgnoreCase(request.getContentType(), MediaType.MULTIPART_FORM_DATA_VALUE);
    }

    public Upload receive(HttpServletRequest request) {
        Query query = Query.of(request);
        if (request.getContentLengthLong() > limit + (isForm(request) ? ClientText.MAX_BYTES : 0)) {
            throw tooLarge();
        }
        Path folder;
        try {
            folder = Files.createTempDirectory(Files.createDirectories(scratch), "upload-");
        } catch (IOException e) {
            throw diskFailed(e);
        }
        try {
            return isForm(request) ? receiveForm(request, query, folder) : receiveBody(request, query, folder);
        } catch (IOException | RuntimeException e) {
            FileSystemUtils.deleteRecursively(folder.toFile());
            throw e instanceof RuntimeException refusal ? refusal : diskFailed(e);
        }
    }

    static ProblemException diskFailed(Exception cause) {
        return Code.STORE_UNAVAILABLE.because(
                "The service's disk is full or unavailable, so the upload could not be kept. Try again later.", cause);
    }

    private Upload receiveBody(HttpServletRequest request, Query query, Path folder) throws IOException {
        save(request.getInputStream(), Upload.fileIn(folder));
        boolean asCurlSends =
                StringUtils.startsWithIgnoreCase(request.getContentType(), MediaType.APPLICATION_FORM_URLENCODED_VALUE);
        return new Upload(
                folder, "", query, asCurlSends && lacksLineBreaks(Upload.fileIn(folder)), budget.reserveHeap(0));
    }

    private void save(InputStream in, Path file) throws IOException {
        byte[] buffer = new byte[BUFFER_BYTES];
        long received = 0;
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int count = ClientText.read(in, buffer); count > 0; count = ClientText.read(in, buffer)) {
                received += count;
                if (received > limit) {
                    throw tooLarge();
                }
                out.write(buffer, 0, count);
            }
        }
    }

    /** Whether the file is one line of plain text. It is false for JSON, XML and binary files. */
    private static boolean lacksLineBreaks(Path file) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            int next = in.read();
            if (next < 0 || "[{<".indexOf(next) >= 0) {
                return false;
            }
            while (next >= ' ' || next == '\t') {
                next = in.read();
            }
            return next < 0;
        }
    }

    /** Streams the form. The servlet API would load its fields onto the heap, and keep the files of a stalled one. */
    private Upload receiveForm(HttpServletRequest request, Query query, Path folder) throws IOException {
        try (Spools spools = space.open()) {
            ClientText text = new ClientText(
                    spools,
                    () -> Code.INPUT_TOO_LARGE.because("The form's fields are longer than "
                            + Wording.bytes(ClientText.MAX_BYTES) + ". A network goes in the field 'file'."));
            List<Map.Entry<String, ClientText.Part>> received = new ArrayList<>();
            String fileName = "";
            FormReader form = new FormReader(request);
            for (FormReader.Field field = form.next(); field != null; field = form.next()) {
                if (!FILE.equals(field.name())) {
                    received.add(Map.entry(field.name(), text.receive(field.content())));
                } else if (Files.exists(Upload.fileIn(folder))) {
                    throw Code.INVALID_REQUEST.because("The form has more than one 'file'. Send one at a time.");
                } else {
                    fileName = field.fileName();
                    save(field.content(), Upload.fileIn(folder));
                }
            }
            Reservation heap = text.reserve(budget);
            try {
                Query fields = query;
                for (Map.Entry<String, ClientText.Part> field : received) {
                    fields = fields.with(field.getKey(), field.getValue().text());
                }
                return new Upload(folder, fileName, fields, false, heap);
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                heap.close();
                throw e;
            }
        }
    }

    private ProblemException tooLarge() {
        return Code.INPUT_TOO_LARGE.because("The upload is larger than the limit of " + Wording.bytes(limit)
                + ". Compress it with gzip, use a sparse format, or raise topola.max-upload.");
    }
}
