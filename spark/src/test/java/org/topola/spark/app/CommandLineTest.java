package org.topola.spark.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.topola.spark.app.TestNetworks.METHODS;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
    @Test
    void helpListsTheParametersOfEachMethodThatSparkRuns() {
        assertThat(CommandLine.help(METHODS))
                .contains("--input", "localnr:", "predict:", "--neighbors", "Default: 128")
                .doesNotContain("fastnr:");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --method localnr --tpo 5          | 'localnr' has no parameter 'tpo'. Did you mean 'top'?
            --method localnr --top 0          | 'top' must be a whole number
            --method clusters                 | The engine 'spark' cannot run 'clusters'
            --method nr --top 5 --top 6       | '--top' is given twice
            --method nr --directed --top 5    | Give each option as --name value, unlike '--directed'
            --method nr --directed perhaps    | 'directed' must be true or false
            --top 5                           | --method is missing
            """)
    void refusesInTheWordsOfTheApi(String options, String message) {
        List<String> words = List.of(("--input a --output b " + options).split(" "));
        assertThatThrownBy(() -> CommandLine.parse(words, METHODS)).hasMessageContaining(message);
    }
}
