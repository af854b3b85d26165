package org.topola.console;

import com.microsoft.playwright.Response;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.topola.testing.Api;
import org.topola.testing.Service;

/** Gives each test of the console a fresh tab. All of them share one browser and one service. */
abstract class InBrowser {
    static final Path EXAMPLE = Path.of("examples/proteins.csv");
    static final String MARKUP = "<img src=x onerror=alert(1)>";

    Tab tab;
    Api api;

    /** The browser starts here rather than before all, so that each test reports why it was skipped. */
    @BeforeEach
    void openTab() {
        tab = new Tab(Chromium.shared());
        api = Service.shared().api();
    }

    @AfterEach
    void closeTab() {
        if (tab != null) {
            tab.close();
        }
    }

    Response open(String route) {
        return tab.page.navigate(api.base() + "/" + route);
    }
}
