package org.topola.network.view.lookup;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.topola.matrix.Arena;
import org.topola.network.spool.ClientText;
import org.topola.network.spool.Spools;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.json.JsonMapper;

/** The pairs of node names in the body of a lookup. */
record PairList(List<String> sources, List<String> targets) {
    private static final int MAX_PAIRS = 100_000;

    private static final int SHORTEST_PAIR_BYTES = "{'source':0,'target':0}".length();

    /** The body, the parser's buffer and the names, at two bytes a character. */
    private static final int HEAP_PER_BODY_BYTE = 5;

    /** Two strings, their entries in a hash table, and the arrays of the look-up. */
    private static final int HEAP_PER_PAIR = 400;

    private static final String EXPECTED =
            "The body must be a JSON array such as [{\"source\": \"a\", \"target\": \"b\"}]";

    /** Reads the body into a spool, so that a slow client holds no memory. */
    static ClientText.Part receive(HttpServletRequest request, Spools spools) throws IOException {
        return new ClientText(spools, () -> tooLarge(Wording.bytes(ClientText.MAX_BYTES)))
                .receive(request.getInputStream());
    }

    static PairList parse(ClientText.Part body, Arena arena) throws IOException {
        int size = body.length();
        arena.heap((long) HEAP_PER_BODY_BYTE * size
                + (long) HEAP_PER_PAIR * Math.min(MAX_PAIRS, size / SHORTEST_PAIR_BYTES));

        PairList pairs = new PairList(new ArrayList<>(), new ArrayList<>());
        try (JsonParser json = JsonMapper.shared().createParser(body.bytes())) {
            if (json.nextToken() != JsonToken.START_ARRAY) {
                throw Code.INVALID_REQUEST.because(EXPECTED + ".");
            }
            while (json.nextToken() != JsonToken.END_ARRAY) {
                pairs.add(json);
            }
            if (json.nextToken() != null) {
                throw Code.INVALID_REQUEST.because(EXPECTED + ", and more follows the array.");
            }
        } catch (JacksonException e) {
            throw Code.INVALID_REQUEST.because(EXPECTED + ", and is not valid JSON: " + e.getOriginalMessage(), e);
        }
        return pairs;
    }

    int size() {
        return sources.size();
    }

    /** Other members are skipped, so that a list from {@code edges} can be sent as it is. */
    private void add(JsonParser json) {
        if (size() == MAX_PAIRS) {
            throw tooLarge(Wording.count(MAX_PAIRS) + " pairs");
        }
        if (!json.isExpectedStartObjectToken()) {
            throw invalidItem("is not an object");
        }
        String source = null;
        String target = null;
        for (String member = json.nextName(); member != null; member = json.nextName()) {
            json.nextToken();
            switch (member) {
                case "source" -> source = name(json);
                case "target" -> target = name(json);
                default -> json.skipChildren();
            }
        }
        if (source == null || target == null) {
            throw invalidItem("has no " + (source == null ? "'source'" : "'target'"));
        }
        sources.add(source);
        targets.add(target);
    }

    private String name(JsonParser json) {
        if (!json.hasToken(JsonToken.VALUE_STRING) && !json.hasToken(JsonToken.VALUE_NUMBER_INT)) {
            throw invalidItem(
                    "has a " + Wording.quote(json.currentName()) + " that is neither text nor a whole number");
        }
        return json.getString();
    }

    private ProblemException invalidItem(String fault) {
        return Code.INVALID_REQUEST.because(EXPECTED + ", and item " + Wording.count(size() + 1L) + " " + fault + ".");
    }

    private static ProblemException tooLarge(String limit) {
        return Code.INPUT_TOO_LARGE.because("A lookup takes at most " + limit + ". Send the pairs in several calls.");
    }
}
