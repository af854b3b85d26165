package org.topola.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Profile;

/** Small files shaped like other tools' exports, each against the reading that {@code cases/index.tsv} gives. */
class FieldFilesTest extends Fixtures {
    record Case(String file, String query, String shape, double sum, String row, String column, double value) {
        String[] options() {
            return query.split("&");
        }

        byte[] content() {
            return resource("cases/" + file);
        }
    }

    static Stream<Named<Case>> cases() {
        return new String(resource("cases/index.tsv"), UTF_8)
                .lines()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(cells -> Named.of(
                        cells[0] + " " + cells[1],
                        new Case(
                                cells[0],
                                cells[1],
                                cells[3] + " x " + cells[4] + " with " + cells[5],
                                Double.parseDouble(cells[6]),
                                cells[7],
                                cells[8],
                                Double.parseDouble(cells[9]))));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void isReadAsListedWithAndWithoutItsName(Case given) throws IOException {
        check(given, read(given.content(), given.options()));
        check(
                given,
                NetworkFiles.read(
                        save(given.content()),
                        given.file,
                        options(given.options()),
                        ReadLimits.DEFAULT,
                        folder,
                        arena));
    }

    static Stream<Named<Case>> edgeLists() {
        return cases().filter(given ->
                !given.getName().matches(".*(\\.h5|\\.loom|matrix|homer|n-by-n|connectome|json-label).*"));
    }

    @ParameterizedTest
    @MethodSource("edgeLists")
    void sayingWhatWasGuessedChangesNothing(Case given) {
        check(given, read(given.content(), with(given.options(), "format=edges")));

        Preview preview = read(given.content(), given.options()).preview();
        if (preview != null) {
            String weight = "weight=" + Objects.requireNonNullElse(preview.weight(), "none");
            String[] others = Stream.of(given.options())
                    .filter(option -> !option.matches("(source|target)=.*"))
                    .toArray(String[]::new);
            check(
                    given,
                    read(
                            given.content(),
                            with(others, "source=" + preview.source(), "target=" + preview.target(), weight)));
        }
    }

    private static String[] with(String[] options, String... more) {
        return Stream.concat(Stream.of(options), Stream.of(more)).toArray(String[]::new);
    }

    private static void check(Case given, Reading reading) {
        LabelledMatrix network = reading.network();
        Profile profile = Profile.of(network.matrix());
        assertThat(profile.rows() + " x " + profile.columns() + " with " + profile.nonzeros())
                .as(given.file)
                .isEqualTo(given.shape);
        assertThat(profile.sum()).as(given.file).isCloseTo(given.sum, within(1e-9));
        assertThat(network.rowLabels().names()).as(given.file).contains(given.row);
        assertThat(network.matrix()
                        .get(
                                network.rowLabels().indexOf(given.row),
                                network.columnLabels().indexOf(given.column)))
                .as(given.file)
                .isEqualTo(given.value);
        assertThat(network.twoMode())
                .as(given.file)
                .isEqualTo(profile.rows() != profile.columns() || given.file.contains("-bip-"));
    }
}
