package org.topola.network.view.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import org.topola.format.CsvText;
import org.topola.matrix.Labels;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.io.NumberOutput;
import tools.jackson.core.json.JsonFactory;

/** How every view writes text, numbers and JSON. */
public final class TextOutput {
    /** Automatic closing is off, so that an answer that fails halfway does not look complete. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .build();

    private TextOutput() {}

    public static JsonGenerator json(OutputStream out) {
        return JSON.createGenerator(ObjectWriteContext.empty(), out);
    }

    public static Writer text(OutputStream out) {
        return new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    }

    /** The shortest digits that parse back to the same double. */
    public static String number(double value) {
        return NumberOutput.toString(value, true);
    }

    /** A node's id as a CSV cell. An index stays a number, and a label stays text. */
    public static String csvCell(String id, Labels axis) {
        return axis.named() ? CsvText.cell(id) : id;
    }
}
