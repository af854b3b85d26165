package org.topola.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.Part;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Objects;
import org.apache.tomcat.util.http.fileupload.impl.SizeException;
import org.springframework.context.annotation.Bean;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.util.FileSystemUtils;
import org.springframework.util.StringUtils;
import org.topola.platform.DataFolder;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;
import org.topola.web.Query;

/** Saves a request's body, or the field {@code file} of a form, in the scratch folder. */
@Component
public final class UploadReceiver {
    private static final String FILE = "file";
    private static final int MAX_FIELD_BYTES = 16 << 20;
    private static final int BUFFER_BYTES = 256 << 10;
    private static final long FULL_DISK_BYTES = 1 << 20;

    private final Path scratch;
    private final long limit;

    UploadReceiver(DataFolder folder, NetworkSettings settings) {
        this.scratch = folder.scratch();
        this.limit = settings.maxUpload().toBytes();
    }

    @Bean
    static MultipartConfigElement multipartLimits(DataFolder folder, NetworkSettings settings) {
        long limit = settings.maxUpload().toBytes();
        return new MultipartConfigElement(folder.scratch().toString(), limit, limit + MAX_FIELD_BYTES, 0);
    }

    public static boolean isForm(HttpServletRequest request) {
        return StringUtils.startsWithIgnoreCase(request.getContentType(), MediaType.MULTIPART_FORM_DATA_VALUE);
    }

    public Upload receive(HttpServletRequest request) {
        Query query = Query.of(request);
        if (request.getContentLengthLong() > limit + (isForm(request) ? MAX_FIELD_BYTES : 0)) {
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
        byte[] buffer = new byte[BUFFER_BYTES];
        long received = 0;
        try (OutputStream out = Files.newOutputStream(Upload.fileIn(folder))) {
            for (int count = readBody(request, buffer); count > 0; count = readBody(request, buffer)) {
                received += count;
                if (received > limit) {
                    throw tooLarge();
                }
                out.write(buffer, 0, count);
            }
        }
        boolean asCurlSends =
                StringUtils.startsWithIgnoreCase(request.getContentType(), MediaType.APPLICATION_FORM_URLENCODED_VALUE);
        return new Upload(folder, "", query, asCurlSends && lacksLineBreaks(Upload.fileIn(folder)));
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

    private static int readBody(HttpServletRequest request, byte[] buffer) {
        try {
            return request.getInputStream().readNBytes(buffer, 0, buffer.length);
        } catch (IOException e) {
            throw Code.INVALID_REQUEST.because("The upload broke off before its end. Send it again.", e);
        }
    }

    private Upload receiveForm(HttpServletRequest request, Query query, Path folder) throws IOException {
        Query fields = query;
        String fileName = "";
        for (Part part : parts(request)) {
            if (!FILE.equals(part.getName())) {
                fields = fields.with(part.getName(), text(part));
            } else if (Files.exists(Upload.fileIn(folder))) {
                throw Code.INVALID_REQUEST.because("The form has more than one 'file'. Send one at a time.");
            } else {
                part.write(Upload.fileIn(folder).toString());
                fileName = Objects.requireNonNullElse(part.getSubmittedFileName(), "")
                        .replaceFirst("(?s).*[/\\\\]", "");
            }
        }
        return new Upload(folder, fileName, fields, false);
    }

    private Collection<Part> parts(HttpServletRequest request) {
        try {
            return request.getParts();
        } catch (IOException | ServletException | IllegalStateException | IllegalArgumentException e) {
            Throwable cause = NestedExceptionUtils.getMostSpecificCause(e);
            if (cause instanceof SizeException size && size.getPermittedSize() >= limit) {
                throw tooLarge();
            }
            // Tomcat throws the same exception for a full disk as for a broken form.
            if (String.valueOf(cause.getMessage()).contains("space")
                    || scratch.toFile().getUsableSpace() < FULL_DISK_BYTES) {
                throw diskFailed(e);
            }
            throw Code.INVALID_REQUEST.because("The multipart form cannot be read: " + cause.getMessage(), e);
        }
    }

    private static String text(Part part) throws IOException {
        if (part.getSize() > MAX_FIELD_BYTES) {
            throw Code.INPUT_TOO_LARGE.because("The field " + Wording.quote(part.getName()) + " is longer than "
                    + Wording.bytes(MAX_FIELD_BYTES) + ". A network goes in the field 'file'.");
        }
        try (InputStream in = part.getInputStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private ProblemException tooLarge() {
        return Code.INPUT_TOO_LARGE.because("The upload is larger than the limit of " + Wording.bytes(limit)
                + ". Compress it with gzip, use a sparse format, or raise topola.max-upload.");
    }
}
