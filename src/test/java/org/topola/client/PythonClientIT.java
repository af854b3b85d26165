package org.topola.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;
import org.topola.testing.Programs;
import org.topola.testing.Service;

/** Installs the Python client with pip, and runs its own tests on the installed package against a real service. */
class PythonClientIT {
    private static final String KEY = "key-of-the-python-tests";

    @TempDir
    private Path folder;

    @Test
    void theInstalledPackagePassesItsTests() throws IOException {
        String python = Programs.python("pip", "wheel", "pytest", "requests", "networkx", "anndata");
        Path source = folder.resolve("source");
        Path installed = folder.resolve("installed");
        FileSystemUtils.copyRecursively(Path.of("clients/python"), source);

        Programs.run(
                source,
                python,
                "-m",
                "pip",
                "install",
                "--no-index",
                "--no-build-isolation",
                "--no-deps",
                "--target=" + installed,
                ".");
        assertThat(installed.resolve("topola/py.typed")).exists();

        try (Service service = Service.start(
                folder.resolve("data"),
                "topola.workers=1",
                "topola.queue-capacity=2",
                "topola.security.keys.ann=" + KEY)) {
            // Python imports from the working folder, which holds only the installed package.
            String printed = Programs.run(
                    installed,
                    python,
                    "-m",
                    "pytest",
                    source.resolve("tests").toString(),
                    "--url=" + service.uri(),
                    "--key=" + KEY);
            assertThat(printed).contains(" passed").doesNotContain("skipped");
        }
    }
}
