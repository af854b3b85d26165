package org.topola.console;

import static org.junit.jupiter.api.Assumptions.abort;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The browser that is installed here, headless. None is ever downloaded. */
record Chromium(Playwright driver, Browser browser) {
    private static final String SETTING = "TOPOLA_BROWSER";
    private static final List<String> NAMES =
            List.of("chromium", "google-chrome", "google-chrome-stable", "chromium-browser");

    private static Chromium shared;

    /** One browser for all tests. Skips the test that asks if there is none. */
    static synchronized Chromium shared() {
        if (shared == null) {
            shared = start();
            Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
        }
        return shared;
    }

    private static Chromium start() {
        Path program = Optional.ofNullable(System.getenv(SETTING))
                .map(Path::of)
                .or(Chromium::onPath)
                .orElseGet(() -> abort("Install Chromium, or set " + SETTING + " to its path, to test the console"));
        Playwright driver = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        try {
            BrowserType.LaunchOptions options = new BrowserType.LaunchOptions()
                    .setExecutablePath(program)
                    .setArgs(List.of("--disable-gpu", "--disable-quic"));
            return new Chromium(driver, driver.chromium().launch(options));
        } catch (RuntimeException e) {
            driver.close();
            throw e;
        }
    }

    private void close() {
        browser.close();
        driver.close();
    }

    private static Optional<Path> onPath() {
        List<String> folders = List.of(System.getenv("PATH").split(File.pathSeparator));
        return NAMES.stream()
                .flatMap(name -> folders.stream().map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }
}
