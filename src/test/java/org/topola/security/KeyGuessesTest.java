package org.topola.security;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;

class KeyGuessesTest {
    private final KeyGuesses guesses = new KeyGuesses();

    @Test
    void pastTheLimitARightGuessLooksLikeAWrongOneAndOtherAddressesAreFree() {
        // The bucket refills as time passes, so a slow machine may need several tries.
        Stream<String> rightAfterRefusal = IntStream.range(0, 1000)
                .filter(guess -> answer("guesser", KeyGuessesTest::wrongKey).equals("rate-limited"))
                .mapToObj(guess -> answer("guesser", () -> new Owner("owner" + guess)));

        assertThat(rightAfterRefusal).contains("rate-limited");
        assertThat(answer("other", KeyGuessesTest::wrongKey)).isEqualTo("unauthorized");
        assertThat(answer("other", () -> new Owner("ann"))).isEqualTo("ann");
    }

    private String answer(String address, Supplier<Owner> key) {
        try {
            return guesses.check(address, key).name();
        } catch (ProblemException e) {
            return e.code().id();
        }
    }

    private static Owner wrongKey() {
        throw Code.UNAUTHORIZED.because("Unknown.");
    }
}
