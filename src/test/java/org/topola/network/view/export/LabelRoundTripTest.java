package org.topola.network.view.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.topola.network.view.Fixtures.api;
import static org.topola.network.view.Fixtures.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.topola.testing.Answer;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.json.JsonMapper;

/** Whatever labels an upload is accepted with, each download that has labels reads back with the same ones. */
class LabelRoundTripTest {
    private static final int ROUNDS = Integer.getInteger("topola.rounds", 8);
    private static final List<String> DOWNLOADS = Stream.concat(
                    Stream.of("csv", "tsv", "json", "mtx", "mat", "npz").map(format -> "matrix?format=" + format),
                    Stream.of("json", "csv", "parquet", "cytoscape", "graphml").map(format -> "edges?format=" + format))
            .toList();
    private static final List<String> LOOKALIKES = List.of("a", " a", "\u00e9", "e\u0301", "-", "", "NA");
    private static final List<String> PIECES = Stream.concat(
                    IntStream.range(0, ' ').mapToObj(Character::toString),
                    Stream.of(
                            " ", "\u007f", "\u0085", "\u00a0", "\u2028", "\ufeff", "\ufffd", "\uffff", "\ud800",
                            "\udc00", "🙂", "é", "基", "\"", "'", ",", ";", "|", "\\", "#", "%", "=", "-", "<", "&",
                            "]]>", "U+0007", "U+0055", "U+", "0", "1.5", "NA", "a", "b"))
            .toList();

    @Test
    void everyAcceptedLabelReadsBack() {
        Random random = new Random(1);
        List<String> failures = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            String network = upload(round == 0 ? LOOKALIKES : randomLabels(random));
            Set<String> accepted = labels(network);
            for (String download : DOWNLOADS) {
                Answer again = api().post(
                                "/v1/networks",
                                view(network, download).expect(200).bytes());
                if (again.status() != 201 || !labels(again.id()).equals(accepted)) {
                    failures.add(download + " of " + json(accepted) + " gave "
                            + (again.status() == 201 ? json(labels(again.id())) : again.text()));
                }
            }
        }

        assertThat(failures).isEmpty();
    }

    @Test
    void onlyWhatNoFormatCanHoldIsChangedOnUpload() {
        List<String> kept = List.of("bell\7", "a\0b", "\uffff");
        Answer repaired = api().post("/v1/networks", ring(List.of("padded\0\0", "half\ud800", "half\udc00")));

        assertThat(labels(upload(kept))).containsExactlyInAnyOrderElementsOf(kept);
        assertThat(labels(repaired.id())).containsExactlyInAnyOrder("padded", "half\ufffd", "half\ufffd (2)");
        assertThat(repaired.json().required("warnings").toString()).contains("no character");
    }

    private static List<String> randomLabels(Random random) {
        return Stream.generate(() -> random.ints(random.nextInt(4), 0, PIECES.size())
                        .mapToObj(PIECES::get)
                        .collect(Collectors.joining()))
                .distinct()
                .limit(3 + random.nextInt(12))
                .toList();
    }

    private static String upload(List<String> labels) {
        return api().upload(ring(labels));
    }

    /** A JSON matrix in which every node has an edge. */
    private static String ring(List<String> labels) {
        double[][] values = new double[labels.size()][labels.size()];
        for (int node = 0; node < values.length; node++) {
            values[node][(node + 1) % values.length] = node + 1.5;
        }
        return json(Map.of("rowLabels", labels, "columnLabels", labels, "values", values));
    }

    private static Set<String> labels(String network) {
        return new TreeSet<>(view(network, "nodes").expect(200).json().findValuesAsString("title"));
    }

    private static String json(Object value) {
        return JsonMapper.shared()
                .writer()
                .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                .writeValueAsString(value);
    }
}
