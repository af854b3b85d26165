package org.topola.network;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;
import org.topola.matrix.Profile;
import org.topola.platform.Conditions;
import org.topola.platform.Database;
import org.topola.platform.Json;
import org.topola.security.Owner;
import org.topola.web.Paging;

/** The catalogue's SQL. A pin says that an unfinished job needs a network. */
@Component
record NetworkTable(Database database) {
    void insert(Network network) {
        database.sql("""
                        insert into networks (id, owner, name, format, profile, labelled, two_mode, warnings,
                            stored_bytes, origin, created_at)
                        values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""")
                .params(network.id(), network.owner().name(), network.name(), network.format())
                .params(Json.write(network.profile()), network.labelled(), network.twoMode())
                .params(Json.write(network.warnings()), network.storedBytes())
                .param(network.origin() == null ? null : Json.write(network.origin()))
                .param(network.createdAt().toEpochMilli())
                .update();
    }

    Optional<Network> find(String id) {
        return database.sql("select * from networks where id = ?")
                .param(id)
                .query(NetworkTable::read)
                .optional();
    }

    List<Network> page(Owner owner, Optional<String> name, Paging paging) {
        return new Conditions(database)
                .and("owner = ?", owner.name())
                .and("id < ?", paging.after())
                .andContaining("name %s", name)
                .select("*", "networks", "id desc", paging.rowsToFetch())
                .query(NetworkTable::read)
                .list();
    }

    void setTwoMode(String id, boolean twoMode) {
        database.sql("update networks set two_mode = ? where id = ?")
                .params(twoMode, id)
                .update();
    }

    /** Whether version 1.0 recorded that this result holds chosen rows. Later versions do not write the mark. */
    boolean markedAsChosenRows(String id) {
        return database.sql("select count(*) > 0 from networks where id = ? and origin like ?")
                .params(id, "%\"rowsAmongColumns\":true%")
                .query(Boolean.class)
                .single();
    }

    /** The size of the owner's networks, their summaries, and the steps and reports of the owner's jobs. */
    long storedBytes(Owner owner) {
        return database.sql("""
                        select coalesce(sum(stored_bytes), 0) from (
                            select stored_bytes from networks where owner = :owner
                            union all select summaries.stored_bytes from summaries join networks on id = network_id
                                where owner = :owner
                            union all select stored_bytes from jobs where owner = :owner
                        ) as sizes""").param("owner", owner.name()).query(Long.class).single();
    }

    void putSummary(String network, String key, long bytes) {
        database.sql("""
                        insert into summaries (network_id, object_key, stored_bytes) values (?, ?, ?)
                        on conflict (network_id, object_key) do update set stored_bytes = excluded.stored_bytes""").params(network, key, bytes).update();
    }

    void delete(String id) {
        database.sql("delete from networks where id = ?").param(id).update();
    }

    /** Deletes the expired networks that neither a job nor an alias needs, and returns their ids. */
    List<String> deleteUnpinnedBefore(Instant cutoff) {
        return database.sql("""
                        delete from networks
                        where created_at < ? and id not in (select network_id from pins union all %s) returning id""".formatted(AliasTable.HELD))
                .param(cutoff.toEpochMilli())
                .query((row, number) -> row.getString(1))
                .list();
    }

    void pin(String id, String job) {
        database.sql("insert into pins (network_id, job_id) values (?, ?) on conflict do nothing")
                .params(id, job)
                .update();
    }

    void unpin(String job) {
        database.sql("delete from pins where job_id = ?").param(job).update();
    }

    Optional<String> pinnedBy(String id) {
        return database.sql("select job_id from pins where network_id = ? limit 1")
                .param(id)
                .query(String.class)
                .optional();
    }

    /** The random id that this database got when it was created. */
    String installation() {
        return database.sql("select id from installation").query(String.class).single();
    }

    private static Network read(ResultSet row, int number) throws SQLException {
        String origin = row.getString("origin");
        return new Network(
                row.getString("id"),
                new Owner(row.getString("owner")),
                row.getString("name"),
                row.getString("format"),
                Json.read(row.getString("profile"), Profile.class),
                row.getBoolean("labelled"),
                row.getBoolean("two_mode"),
                row.getObject("two_mode") != null,
                Json.strings(row.getString("warnings")),
                row.getLong("stored_bytes"),
                origin == null ? null : Json.read(origin, Network.Origin.class),
                Instant.ofEpochMilli(row.getLong("created_at")));
    }
}
