package org.topola.platform;

import java.sql.SQLException;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** The SQLite or PostgreSQL database. Callers write SQL that both accept. */
public final class Database {
    /** Takes a lock that all processes share. The time limit releases it if its holder freezes. */
    private static final String TAKE_ADVISORY_LOCK =
            "select set_config('idle_in_transaction_session_timeout', '10s', true), pg_advisory_xact_lock(7401)";

    /** The classes of SQLSTATE that blame the statement: bad data, a constraint, syntax or access, and a size limit. */
    private static final Pattern PERMANENT_STATE = Pattern.compile("(22|23|42|54)...");
    /** SQLite has no SQLSTATE. These are its TOOBIG, CONSTRAINT, MISMATCH and RANGE. */
    private static final Set<Integer> PERMANENT_SQLITE_CODES = Set.of(18, 19, 20, 25);

    private final DataSource dataSource;
    private final JdbcClient client;
    private final TransactionTemplate transactions;
    private final boolean embedded;
    /** Orders transactions on SQLite, whose own lock is not fair and waits in sleeps of up to 100 ms. */
    private final Lock sqliteLock = new ReentrantLock(true);

    Database(DataSource pool, PlatformTransactionManager manager, boolean embedded) {
        this.dataSource = new TransactionAwareDataSourceProxy(pool);
        this.client = JdbcClient.create(pool);
        this.transactions = new TransactionTemplate(manager);
        this.embedded = embedded;
    }

    /** Whether the database caused the failure, rather than the request or the code, so that a retry may work. */
    public static boolean caused(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException sql) {
                return sql.getSQLState() == null
                        ? !PERMANENT_SQLITE_CODES.contains(sql.getErrorCode())
                        : !PERMANENT_STATE.matcher(sql.getSQLState()).matches();
            }
        }
        return false;
    }

    /** Whether this process is the database's only user. */
    public boolean embedded() {
        return embedded;
    }

    /** A data source whose connections join the transaction of {@link #serially}. */
    public DataSource dataSource() {
        return dataSource;
    }

    public JdbcClient.StatementSpec sql(String sql) {
        return client.sql(sql);
    }

    /** Throws if the database is unusable. On PostgreSQL it tries an empty write, which a standby refuses. */
    void check() {
        if (embedded) {
            sql("select id from installation").query().listOfRows();
        } else {
            sql("update installation set id = id where false").update();
        }
    }

    /**
     * Runs short work in a transaction that no other such work overlaps, in any process. What it reads therefore still
     * holds when it commits, which keeps limits exact and state changes simple.
     */
    public <T> T serially(Supplier<T> work) {
        if (!embedded) {
            return transactions.execute(status -> {
                sql(TAKE_ADVISORY_LOCK).query().listOfRows();
                return work.get();
            });
        }
        sqliteLock.lock();
        try {
            return transactions.execute(status -> work.get());
        } finally {
            sqliteLock.unlock();
        }
    }
}
