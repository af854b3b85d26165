package org.topola.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.topola.platform.Json;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;
import tools.jackson.core.JacksonException;

/** Reads a request's JSON whatever the Content-Type says, since curl's default is wrong. */
public final class JsonBody {
    private JsonBody() {}

    /** The body's text. The advice is for a client whose body is too large. */
    public static String text(HttpServletRequest request, int maxBytes, String advice) {
        byte[] bytes;
        try {
            bytes = request.getInputStream().readNBytes(maxBytes + 1);
        } catch (IOException e) {
            throw Problems.unreadableBody(e);
        }
        if (bytes.length > maxBytes) {
            throw tooLarge(maxBytes, advice);
        }
        return text(bytes);
    }

    public static ProblemException tooLarge(int maxBytes, String advice) {
        return Code.INPUT_TOO_LARGE.because("The JSON may take " + Wording.bytes(maxBytes) + " at most. " + advice);
    }

    public static String text(byte[] bytes) {
        return new String(bytes, UTF_8).replaceFirst("^\\uFEFF", "").strip();
    }

    /** Parses the text into maps, lists and plain values. A refusal calls it {@code what}. */
    public static Object parse(String what, String json) {
        try {
            return Json.read(json, Object.class);
        } catch (JacksonException e) {
            String place = e.getLocation() == null
                    ? ""
                    : " at line " + e.getLocation().getLineNr() + ", column "
                            + e.getLocation().getColumnNr();
            throw Code.INVALID_REQUEST.because(what + " is not valid JSON" + place + ": " + e.getOriginalMessage(), e);
        }
    }
}
