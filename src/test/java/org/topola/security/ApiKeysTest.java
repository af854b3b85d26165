package org.topola.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.platform.SetupException;

class ApiKeysTest {
    private static final String KEY = "a-key-that-is-long-enough";

    @Test
    void onlyTheWholeKeyMatches() {
        ApiKeys keys = new ApiKeys(Map.of("ann", KEY));
        assertThat(keys.ownerOf(KEY)).contains(new Owner("ann"));
        for (String near : List.of("", KEY.substring(1), KEY.substring(0, 5), KEY + KEY)) {
            assertThat(keys.ownerOf(near)).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "two words", "${UNSET}", "schlüssel"})
    void refusesKeysThatCannotBeMeant(String key) {
        assertThatThrownBy(() -> new ApiKeys(Map.of("ann", key)))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("keys.ann");
    }

    @Test
    void refusesASharedKeyWithoutShowingIt() {
        assertThatThrownBy(() -> new ApiKeys(Map.of("ann", KEY, "bob", KEY)))
                .hasMessageContainingAll("ann", "bob")
                .hasMessageNotContaining(KEY);
    }

    @Test
    void aKeyCannotStandForAnOidcUser() {
        assertThatThrownBy(() -> new ApiKeys(Map.of("oidc:ann", KEY))).isInstanceOf(SetupException.class);
    }

    @Test
    void settingsPrintWithoutKeys() {
        assertThat(new AccessSettings(Map.of("ann", KEY), false, List.of(), List.of()).toString())
                .doesNotContain(KEY);
    }
}
