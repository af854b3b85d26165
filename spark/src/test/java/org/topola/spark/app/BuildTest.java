package org.topola.spark.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds this project to the service's. */
class BuildTest {
    private static final Pattern VERSION =
            Pattern.compile("<(?:([\\w-]+)\\.version|artifactId>([\\w-]+)</artifactId>\\s*<version)>([^<]+)<");

    /** Another version of a library could change a result. */
    @Test
    void usesTheVersionsThatTheServiceDoes() throws IOException {
        Map<String, String> own = versions(Path.of("pom.xml"));
        Map<String, String> service = versions(Path.of("../pom.xml"));
        assertThat(own.get("topola-spark")).isEqualTo(service.get("topola"));
        own.keySet().retainAll(service.keySet());
        assertThat(own).containsKeys("ejml", "javacpp", "jna", "spotless-maven-plugin");
        assertThat(service).containsAllEntriesOf(own);
    }

    @Test
    void usesNoInternalPackageButTheOneForClusters() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/main/java/org/topola/spark/app"))) {
            for (Path file : files.toList()) {
                assertThat(Files.readString(file))
                        .doesNotContainPattern("org\\.topola\\.[\\w.]*internal\\.(?!cluster\\.)");
            }
        }
    }

    private static Map<String, String> versions(Path pom) throws IOException {
        Map<String, String> versions = new HashMap<>();
        VERSION.matcher(Files.readString(pom))
                .results()
                .forEach(found -> versions.putIfAbsent(found.group(found.group(1) == null ? 2 : 1), found.group(3)));
        return versions;
    }
}
