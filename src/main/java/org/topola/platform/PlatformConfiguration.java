package org.topola.platform;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.util.StringUtils;

@Configuration(proxyBeanMethods = false)
class PlatformConfiguration {
    @Bean
    Role role(PlatformSettings settings, DataSourceProperties database) {
        if (settings.role() != Role.ALL && embedded(database)) {
            throw new SetupException(
                    "A process with topola.role=api or worker shares its database with others, which SQLite cannot do.",
                    "Point spring.datasource.url at PostgreSQL, or use topola.role=all.");
        }
        return settings.role();
    }

    @Bean
    DataFolder dataFolder(PlatformSettings settings, DataSourceProperties database) {
        try {
            return new DataFolder(settings.dataFolder(), embedded(database));
        } catch (IOException e) {
            throw new SetupException(
                    "The data folder " + settings.dataFolder() + " cannot be written: " + e,
                    "Set topola.data-dir to a folder that this user may write to.");
        }
    }

    @Bean
    @ConfigurationProperties("spring.datasource.hikari")
    HikariDataSource dataSource(DataSourceProperties database, DataFolder folder) {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(
                StringUtils.hasText(database.getUrl())
                        ? database.getUrl()
                        : "jdbc:sqlite:" + folder.root().resolve("topola.db").toUri());
        if (embedded(database)) {
            pool.addDataSourceProperty("journal_mode", "WAL");
            // NORMAL, the usual partner of WAL, may lose acknowledged commits when the power fails.
            pool.addDataSourceProperty("synchronous", "FULL");
            pool.addDataSourceProperty("foreign_keys", "true");
            pool.addDataSourceProperty("transaction_mode", "IMMEDIATE");
            pool.addDataSourceProperty("busy_timeout", "20000");
        } else {
            pool.setUsername(database.getUsername());
            pool.setPassword(database.getPassword());
            pool.addDataSourceProperty("socketTimeout", "30");
            pool.addDataSourceProperty("tcpKeepAlive", "true");
        }
        return pool;
    }

    @Bean
    Database database(HikariDataSource pool, PlatformTransactionManager transactions, DataSourceProperties database) {
        return new Database(pool, transactions, embedded(database));
    }

    @Bean
    Readiness dbHealthIndicator(Database database) {
        return new Readiness(
                "db",
                database.embedded() ? "sqlite" : "postgresql",
                "The database is unavailable or read-only.",
                database::check);
    }

    @Bean
    Readiness diskHealthIndicator(DataFolder folder) {
        return new Readiness("disk", "local", "The data folder's disk is full or unavailable.", folder::check);
    }

    @Bean
    MemoryBudget memoryBudget(PlatformSettings settings) {
        return new MemoryBudget(
                settings.memoryBudget() == null
                        ? MemoryBudget.ofThisMachine()
                        : settings.memoryBudget().toBytes());
    }

    @Bean
    Retention retention(PlatformSettings settings) {
        return Retention.parse(settings.retention(), settings.sweepInterval());
    }

    private static boolean embedded(DataSourceProperties database) {
        String url = database.getUrl();
        return url == null || url.isBlank() || url.startsWith("jdbc:sqlite:");
    }
}
