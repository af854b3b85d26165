package org.topola.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * A fresh browser tab, in which things are found as a user finds them. Closing it fails on any script error, breach of
 * the Content-Security-Policy, request to another host, or refusal that the test did not expect.
 */
final class Tab implements AutoCloseable {
    private static final double PATIENCE_MILLIS = 90_000;

    final Page page;
    private final List<String> complaints = new ArrayList<>();

    Tab(Chromium chromium) {
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
        page = chromium.browser().newPage();
        page.setDefaultTimeout(PATIENCE_MILLIS);
        page.onPageError(complaints::add);
        // Chromium logs each breach of the policy, and each answer of 400 or more, as an error.
        page.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                complaints.add(message.text() + " at " + message.location());
            }
        });
        page.onRequest(request -> {
            if (!request.url().matches("(blob:)?http://127\\.0\\.0\\.1:.*|data:.*")) {
                complaints.add("Asked for " + request.url());
            }
        });
    }

    Locator button(String name) {
        return named(AriaRole.BUTTON, name);
    }

    Locator button(String group, String name) {
        return field(group)
                .getByRole(
                        AriaRole.BUTTON,
                        new Locator.GetByRoleOptions().setName(name).setExact(true));
    }

    Locator link(String name) {
        return named(AriaRole.LINK, name);
    }

    Locator card(String title) {
        return named(AriaRole.REGION, title);
    }

    Locator field(String label) {
        return page.getByLabel(label, new Page.GetByLabelOptions().setExact(true));
    }

    Locator heading() {
        return page.locator("h1");
    }

    Locator alert() {
        return page.getByRole(AriaRole.ALERT);
    }

    /** The id in the address. */
    String id() {
        return page.url().replaceFirst("\\?.*", "").replaceFirst(".*/", "");
    }

    /** Opens a closed question or section. */
    void expand(String summary) {
        page.locator("summary").getByText(summary).click();
    }

    void chooseFile(String button, String name, String content) {
        chooseFile(button, name, content.getBytes(UTF_8));
    }

    void chooseFile(String button, String name, byte[] content) {
        page.waitForFileChooser(() -> button(button).click()).setFiles(new FilePayload(name, "text/csv", content));
    }

    void dropFile(String name, String content) {
        page.locator(".drop").evaluate("""
                (zone, [name, content]) => {
                  const dataTransfer = new DataTransfer();
                  dataTransfer.items.add(new File([content], name));
                  zone.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
                }""", List.of(name, content));
    }

    /** Moves the pointer to fractions of a heat map's width and height. */
    void pointAt(Locator map, double x, double y) {
        map.scrollIntoViewIfNeeded();
        BoundingBox box = map.boundingBox();
        page.mouse().move(box.x + x * box.width, box.y + y * box.height);
    }

    /** Waits until so many heat maps have been decoded, and nothing else is loading. */
    void awaitHeatMaps(int count) {
        page.waitForCondition(() -> page.locator(".map img")
                .evaluateAll("images => images.filter(image => image.naturalWidth > 0).length")
                .equals(count));
        PlaywrightAssertions.assertThat(page.locator("[aria-busy]")).hasCount(0);
    }

    String download(Locator button) throws IOException {
        return new String(downloadBytes(button), UTF_8);
    }

    byte[] downloadBytes(Locator button) throws IOException {
        return Files.readAllBytes(page.waitForDownload(button::click).path());
    }

    void assertFitsTheScreen() {
        Object overflow = page.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth");
        assertThat((int) overflow)
                .as("Pixels past the screen's edge on %s", page.url())
                .isNotPositive();
    }

    /** Asserts that the service has refused something with this status, and forgives it. */
    void expectRefusal(int status) {
        expectRefusals(status, 1);
    }

    void expectRefusals(int status, int count) {
        Predicate<String> expected = complaint -> complaint.contains("status of " + status);
        page.waitForCondition(() -> complaints.stream().filter(expected).count() >= count);
        complaints.removeIf(expected);
    }

    @Override
    public void close() {
        page.close();
        assertThat(complaints).isEmpty();
    }

    private Locator named(AriaRole role, String name) {
        return page.getByRole(role, new Page.GetByRoleOptions().setName(name).setExact(true));
    }
}
