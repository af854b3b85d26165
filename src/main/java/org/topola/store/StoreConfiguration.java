package org.topola.store;

import java.io.IOException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.topola.platform.DataFolder;
import org.topola.platform.Readiness;
import org.topola.platform.Role;
import org.topola.platform.SetupException;

@Configuration(proxyBeanMethods = false)
class StoreConfiguration {
    private static final Logger LOG = LoggerFactory.getLogger(StoreConfiguration.class);

    @Bean
    ObjectStore objectStore(StoreSettings settings, DataFolder folder, Role role) throws IOException {
        if (!settings.bucket().isBlank()) {
            return new S3Store(settings);
        }
        if (settings.endpoint() != null || !settings.accessKey().isBlank()) {
            throw new SetupException("topola.store.* describes S3, but names no bucket.", "Set topola.store.bucket.");
        }
        if (role != Role.ALL) {
            LOG.warn("Without topola.store.bucket, every process must have the same folder as its topola.data-dir");
        }
        return new FileStore(folder.root().resolve("objects"));
    }

    @Bean
    Readiness storeHealthIndicator(ObjectStore store) {
        return new Readiness(
                "store",
                store instanceof S3Store ? "s3" : "files",
                "The object store is full or unavailable.",
                store::check);
    }
}
