package org.topola.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.topola.testing.Processes;
import org.topola.testing.Programs;
import org.topola.testing.Service;

/** Generates a Java client from openapi.yaml, and uses it as Session.java among the test resources shows. */
class GeneratedClientIT {
    private static final Path GENERATOR = Path.of("target/tools/openapi-generator-cli.jar");
    private static final Path SESSION = Path.of("src/test/resources/org/topola/client/Session.java");
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

    @TempDir
    private Path folder;

    @Test
    void uploadsRunsJobsAndDownloads() throws IOException {
        String java = Processes.JAVA.get(0);
        String classPath = "." + File.pathSeparator + System.getProperty("java.class.path");
        Files.copy(Path.of("openapi.yaml"), folder.resolve("openapi.yaml"));
        Files.copy(SESSION, folder.resolve("Session.java"));
        Files.writeString(folder.resolve("triangles.csv"), "source,target\na,b\na,c\nb,c\nc,d\nd,e\nd,f\ne,f\n");

        String log = Programs.run(
                folder,
                java,
                QUICK_START,
                "-jar",
                GENERATOR.toAbsolutePath().toString(),
                "generate",
                "--input-spec=openapi.yaml",
                "--generator-name=java",
                "--library=native",
                "--additional-properties=useSingleRequestParameter=true",
                "--global-property=apis,models,supportingFiles,apiTests=false,modelTests=false,apiDocs=false,modelDocs=false");
        assertThat(log).doesNotContain("ERROR");
        Programs.run(
                folder,
                java,
                QUICK_START,
                "com.sun.tools.javac.Main",
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                classPath,
                "-sourcepath",
                "src/main/java",
                "-d",
                ".",
                "Session.java");
        String address = Service.shared().uri().toString();
        List<String> printed = Programs.run(
                        folder, java, QUICK_START, "-cp", classPath, "Session", address, "triangles.csv")
                .lines()
                .toList();

        assertThat(folder.resolve("result.npy"))
                .hasBinaryContent(Service.shared()
                        .api()
                        .get("/v1/networks/" + printed.get(0) + "/matrix?format=npy")
                        .bytes());
        assertThat(printed.subList(1, printed.size())).containsExactly("2.0", "[3, 3] 1.0");
    }
}
