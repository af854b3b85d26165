package org.topola;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.topola.testing.Programs;
import org.topola.testing.Service;

class ReadmeTest {
    private static final Pattern EXAMPLE = Pattern.compile("```sh\\R([^`]*)```\\s*```csv\\R([^`]*)```");
    private static final Pattern LOCAL_LINK = Pattern.compile("]\\((?!https?:|#)([^)#]+)[^)]*\\)");

    @Test
    void theCurlExamplePrintsWhatTheReadmeShows(@TempDir Path folder) throws IOException {
        Programs.require("curl");
        Matcher example = EXAMPLE.matcher(Files.readString(Path.of("README.md")));
        assertThat(example.find()).isTrue();
        String commands = example.group(1)
                .replace("localhost:8080", Service.shared().uri().getAuthority());
        Path input = Path.of("examples/proteins.csv");
        Files.copy(input, Files.createDirectory(folder.resolve("examples")).resolve("proteins.csv"));

        List<String> printed = Programs.run(folder, Programs.require("sh"), "-ec", commands)
                .lines()
                .toList();

        List<String> shown = example.group(2).lines().toList();
        assertThat(printed).hasSameSizeAs(shown).startsWith(shown.get(0));
        for (int line = 1; line < shown.size(); line++) {
            String[] expected = shown.get(line).split(",", -1);
            String[] actual = printed.get(line).split(",", -1);
            assertThat(actual).startsWith(expected[0], expected[1]);
            assertThat(Double.parseDouble(actual[2])).isCloseTo(Double.parseDouble(expected[2]), within(0.005));
        }
    }

    @Test
    void everyLinkInTheManualLeadsSomewhere() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            Stream<Path> pages = Stream.concat(Stream.of(Path.of("README.md")), docs);
            for (Path page :
                    pages.filter(file -> file.toString().endsWith(".md")).toList()) {
                for (MatchResult link :
                        LOCAL_LINK.matcher(Files.readString(page)).results().toList()) {
                    assertThat(page.resolveSibling(link.group(1)))
                            .as("linked from " + page)
                            .exists();
                }
            }
        }
    }
}
