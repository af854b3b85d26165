package org.topola.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds openapi.yaml to the released one. Other tests hold the service to openapi.yaml. */
class RestApiTest {
    private static final Path RELEASED = Path.of("src/test/api/openapi-released.yaml");

    @Test
    void everythingReleasedStays() throws IOException {
        assertThat(breaks(Files.readString(Path.of("openapi.yaml"))))
                .as("Changes to openapi.yaml that break clients of the released service. Undo them")
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /v1/methods:     | /v1/other:                      | gone: get /v1/methods: is named
            name: perNode    | name: other                     | query perNode: exists
            "409":           | "410":                          | > 409: exists
            Location: {      | Other: {                        | > 201 > Location: exists
            text/csv:        | text/other:                     | > text/csv: exists
            peakBytes:       | other:                          | .peakBytes: exists
            [input, cluster] | [input]                         | query order: may be "cluster"
            type: boolean    | type: string                    | query directed: has type "boolean"
            required: [file] | required: [file, name]          | multipart/form-data: requires name
            name: region     | name: region~required: true     | new: post /v1/networks: requires query region
            """)
    void anIncompatibleChangeIsFound(String before, String after, String finding) throws IOException {
        String nextLine = "\n" + " ".repeat(10);
        String changed = Files.readString(RELEASED).replace(before, after.replace("~", nextLine));

        assertThat(breaks(changed)).anyMatch(line -> line.contains(finding));
    }

    @Test
    void aNewValueAndARenamedSchemaPass() throws IOException {
        String changed = Files.readString(RELEASED)
                .replace("[input, cluster]", "[input, cluster, degree]")
                .replace("NetworkPage", "PageOfNetworks");

        assertThat(breaks(changed)).isEmpty();
    }

    private static List<String> breaks(String yaml) throws IOException {
        return Surface.breaks(OpenApiFacts.of(Files.readString(RELEASED)), OpenApiFacts.of(yaml));
    }
}
