package org.topola.format.internal.frame;

import java.io.IOException;
import java.util.regex.Pattern;
import org.topola.format.internal.array.ContainerIndex;
import org.topola.format.internal.array.JsonMatrix;
import org.topola.format.internal.graph.CxGraph;
import org.topola.format.internal.graph.JsonGraph;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ParseResult;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.TextFile;
import org.topola.matrix.LabelledMatrix;
import org.topola.problem.Code;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Reads JSON: a table, a matrix of numbers, or a graph of nodes and edges. */
public final class JsonReader {
    private static final String GAP = "(?:\\s++|(?://|#).*+|/\\*(?s:.)*?\\*/){0,40}+";
    private static final Pattern START =
            Pattern.compile(GAP + "(\\{" + GAP + "(\"[^\"]*+\"\\s*+:|})|\\[" + GAP + "[\\[{\\]])");

    /** JSON Lines whose rows are arrays. */
    private static final Pattern ARRAY_LINES =
            Pattern.compile("\\[ *+(\"[^\"]*+\"|[-\\d.eE]++) *+,[^\\[\\]\\n]*+] *+\\R\\[");

    private JsonReader() {}

    public static boolean recognises(String head) {
        return START.matcher(head).lookingAt() || ARRAY_LINES.matcher(head).lookingAt();
    }

    public static ParseResult read(InputFile input, ReadContext context) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(
                        JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                        JsonReadFeature.ALLOW_TRAILING_COMMA,
                        JsonReadFeature.ALLOW_JAVA_COMMENTS,
                        JsonReadFeature.ALLOW_YAML_COMMENTS)
                .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(context.limits.nesting())
                        .maxStringLength(1 << 20)
                        .build())
                .build();
        TextFile file = input.text();
        ContainerIndex.Loader<JsonParser> parsers =
                () -> factory.createParser(ObjectReadContext.empty(), file.reader(TextFile.WINDOWS_1252));
        try {
            if (CxGraph.recognises(file.head())) {
                return ParseResult.edges(new CxGraph(parsers, context).read(), "cx");
            }
            JsonLayout layout;
            try (JsonParser json = parsers.load()) {
                layout = JsonLayout.guess(json, context.options);
            }
            if (layout != null) {
                return JsonFrame.read(parsers, layout, input);
            }
            LabelledMatrix matrix = new JsonMatrix(parsers, context).read();
            return matrix != null
                    ? ParseResult.matrix(matrix, "json")
                    : ParseResult.edges(JsonGraph.read(parsers, context), "json");
        } catch (StreamConstraintsException e) {
            throw Code.INPUT_TOO_LARGE.because(
                    "The JSON nests deeper than " + context.limits.nesting()
                            + " levels, or holds a huge string or number.",
                    e);
        } catch (JacksonException e) {
            String place = e.getLocation() == null
                    ? ""
                    : " at line " + e.getLocation().getLineNr() + ", column "
                            + e.getLocation().getColumnNr();
            throw ParseErrors.damaged("JSON", "it is not valid" + place);
        }
    }
}
