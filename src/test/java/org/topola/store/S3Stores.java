package org.topola.store;

import java.net.URI;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.topola.testing.S3Proxy;

/** Opens S3 stores from settings as an operator writes them. */
final class S3Stores {
    private S3Stores() {}

    static S3Store open(URI endpoint, String... changes) {
        return new S3Store(settings(endpoint, changes));
    }

    static StoreSettings settings(URI endpoint, String... changes) {
        Map<String, String> settings = Stream.concat(
                        S3Proxy.settings(endpoint, "contract").stream(),
                        Stream.of(changes).map(change -> "topola.store." + change))
                .map(setting -> setting.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1], (usual, changed) -> changed));
        return new Binder(new MapConfigurationPropertySource(settings))
                .bind("topola.store", StoreSettings.class)
                .get();
    }
}
