package org.topola.web;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.apache.tomcat.util.http.fileupload.FileItemIterator;
import org.apache.tomcat.util.http.fileupload.FileItemStream;
import org.apache.tomcat.util.http.fileupload.FileUpload;
import org.apache.tomcat.util.http.fileupload.InvalidFileNameException;
import org.apache.tomcat.util.http.fileupload.servlet.ServletRequestContext;
import org.jspecify.annotations.Nullable;
import org.topola.problem.Code;

/** Reads the fields of a multipart form as they arrive. */
public final class FormReader {
    private static final int MAX_FIELDS = 100;
    private static final int MAX_HEADER_BYTES = 8 << 10;

    private final FileItemIterator items;
    private int count;

    public FormReader(HttpServletRequest request) {
        FileUpload parser = new FileUpload();
        parser.setPartHeaderSizeMax(MAX_HEADER_BYTES);
        try {
            items = parser.getItemIterator(new ServletRequestContext(request));
        } catch (IOException e) {
            throw Problems.unreadableBody(e);
        }
    }

    /** The next field, or null at the end of the form. */
    public @Nullable Field next() {
        try {
            if (!items.hasNext()) {
                return null;
            }
            if (++count > MAX_FIELDS) {
                throw Code.INPUT_TOO_LARGE.because("The form has more than " + MAX_FIELDS
                        + " fields. Send a list as one field, with commas or as JSON.");
            }
            FileItemStream item = items.next();
            return new Field(item.getFieldName(), fileName(item), item.openStream());
        } catch (IOException | InvalidFileNameException e) {
            throw Problems.unreadableBody(e);
        }
    }

    /** The name without its folders. Some clients put a backslash before a quote. */
    private static String fileName(FileItemStream item) {
        return Objects.requireNonNullElse(item.getName(), "")
                .replace("\\\"", "\"")
                .replaceFirst("(?s).*[/\\\\]", "");
    }

    /** A field whose content can be read until the next is asked for. Its file name may be empty. */
    public record Field(String name, String fileName, InputStream content) {}
}
