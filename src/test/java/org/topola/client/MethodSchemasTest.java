package org.topola.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.topola.method.all.AllMethods;

/** Holds the end of openapi.yaml to the methods' declarations. The test runner holds their reports to the same. */
class MethodSchemasTest {
    private static final Path DOCUMENT = Path.of("openapi.yaml");
    private static final String COMMAND = "mvn test -Dtest=MethodSchemasTest -Dapi.accept";
    private static final String MARK =
            "    # The rest is written from the methods' declarations, by: " + COMMAND + "\n";

    @Test
    void theSchemasFollowTheDeclarations() throws IOException {
        String document = Files.readString(DOCUMENT);
        assertThat(document).containsOnlyOnce(MARK);
        String current = document.substring(0, document.indexOf(MARK))
                + MARK
                + MethodSchemas.yaml(AllMethods.catalogue().methods());
        if (Boolean.getBoolean("api.accept")) {
            Files.writeString(DOCUMENT, current);
        }

        assertThat(Files.readString(DOCUMENT).equals(current))
                .as("A method's parameters or report changed. Rewrite their schemas with: " + COMMAND)
                .isTrue();
    }
}
