package org.topola.callback;

import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import org.springframework.stereotype.Component;
import org.topola.platform.Database;

/** The SQL of the callbacks that are still to be delivered. */
@Component
record CallbackTable(Database database) {
    /** Saves a callback that is due at once, whatever the sender's clock says. */
    void insert(String id, String url, String body) {
        database.sql("insert into callbacks (id, url, body, attempts, due_at) values (?, ?, ?, 0, 0)")
                .params(id, url, body)
                .update();
    }

    /**
     * Begins an attempt at a callback that is due, and postpones it by the lease. So no other sender takes it
     * meanwhile, and it is due again if this one dies. New callbacks go first, ahead of those to a failing receiver.
     */
    Optional<Delivery> claim(Duration lease) {
        long now = System.currentTimeMillis();
        return database.sql("select id from callbacks where due_at <= ? order by attempts, id limit 1")
                .param(now)
                .query(String.class)
                .optional()
                .flatMap(id -> claim(id, now, lease).or(() -> claim(lease)));
    }

    void postpone(Delivery delivery, Duration delay) {
        database.sql("update callbacks set due_at = ? where id = ? and attempts = ?")
                .params(System.currentTimeMillis() + delay.toMillis(), delivery.id(), delivery.attempt())
                .update();
    }

    void delete(Delivery delivery) {
        database.sql("delete from callbacks where id = ?").param(delivery.id()).update();
    }

    /** Empty if another sender was quicker. */
    private Optional<Delivery> claim(String id, long now, Duration lease) {
        return database.sql(
                        "update callbacks set attempts = attempts + 1, due_at = ? where id = ? and due_at <= ? returning *")
                .params(now + lease.toMillis(), id, now)
                .query((row, number) -> new Delivery(
                        id, URI.create(row.getString("url")), row.getString("body"), row.getInt("attempts")))
                .optional();
    }

    /** One attempt at a callback, counted from 1. */
    record Delivery(String id, URI url, String body, int attempt) {}
}
