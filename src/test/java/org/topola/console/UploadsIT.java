package org.topola.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.SelectOption;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;

/** How the console shows what was read from a file, and lets people correct it. */
class UploadsIT extends InBrowser {
    private static final String AMBIGUOUS = "red,ant,one,cat,up\nblue,bee,two,dog,down\ngreen,fly,six,tiger,left\n";

    @Test
    void showsWarningsAndReadsAFileAgainWithOtherOptions() {
        open("");
        tab.chooseFile("Choose a file", "twice.csv", "source,target\na,b\na,b\nb,c\n");
        assertThat(tab.card("How it was read")).containsText("Undirected");
        String misread = "/v1/networks/" + tab.id();
        assertThat(tab.field("Warnings"))
                .containsText(api.get(misread).json().at("/warnings/0").stringValue());

        tab.expand("Correct how it was read");
        tab.field("Directed").selectOption("true");
        tab.button("Read again").click();

        assertThat(tab.card("How it was read").locator("dl")).containsText("KindDirected");
        api.get(misread).expect(404);
    }

    @Test
    void showsASquareWithTheSameIdsOnBothSidesAsTwoMode() {
        open("#/networks/" + api.upload("% bip unweighted\n1 1\n1 2\n2 2\n"));

        assertThat(tab.card("How it was read").locator("dl")).containsText("KindTwo-mode");
    }

    @Test
    void tellsASquareTwoModeNetworkFromADirectedOne() {
        open("#/networks/" + api.upload(",EGFR,ABL1\ngefitinib,1,0\nimatinib,0.1,1\n"));

        assertThat(tab.card("How it was read").locator("dl")).containsText("KindTwo-mode");
    }

    @Test
    void picksTheColumnsFromAPreview() {
        open("");
        tab.chooseFile(
                "Choose a file",
                "screen.csv",
                "source,target,partner,weight,reads\na,b," + MARKUP + ",0.5,7\nb,c,y,0.25,9\n");
        assertThat(facts()).containsText("Edges fromsourceEdges totargetWeightsweight");

        tab.expand("Correct how it was read");
        tab.field("To column").selectOption(named("partner"));
        tab.field("Weight column").selectOption(named("reads"));
        assertThat(tab.page.locator(".preview td.used")).hasText(new String[] {"a", MARKUP, "7", "b", "y", "9"});
        tab.button("Read again").click();

        assertThat(facts()).containsText("Edges fromsourceEdges topartnerWeightsreads");
        assertThat(facts()).containsText("4 × 4");
    }

    @Test
    void picksTheColumnsOfAnAmbiguousFile() {
        open("");
        tab.chooseFile("Choose a file", "wide.csv", AMBIGUOUS);
        assertThat(tab.card("wide.csv was not read").locator(".preview")).containsText("tiger");
        tab.expectRefusal(422);

        tab.field("From column").selectOption("2");
        tab.field("To column").selectOption("4");
        tab.button("Read again").click();

        assertThat(facts()).containsText("Edges fromColumn 2Edges toColumn 4");
        assertThat(tab.page.locator(".corner th[scope=row]")).containsText(new String[] {"ant", "cat"});
    }

    @Test
    void triesAnOptionThatARefusalSuggests() {
        open("");
        tab.chooseFile("Choose a file", "wide.csv", AMBIGUOUS);
        tab.field("Read it with").locator("button").first().click();

        assertThat(tab.heading()).hasText("wide.csv");
        tab.expectRefusal(422);
    }

    @Test
    void readsTextInTheChosenEncoding() {
        open("");
        tab.chooseFile(
                "Choose a file", "cities.csv", "source,target\nОмск,Тула\n".getBytes(Charset.forName("windows-1251")));
        tab.expand("Correct how it was read");
        tab.field("Text encoding").fill("windows-1251");
        tab.button("Read again").click();

        assertThat(tab.page.locator(".corner")).containsText("Омск");
    }

    private Locator facts() {
        return tab.card("How it was read").locator("dl");
    }

    private static SelectOption named(String label) {
        return new SelectOption().setLabel(label);
    }
}
