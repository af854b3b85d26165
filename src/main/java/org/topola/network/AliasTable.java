package org.topola.network;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.springframework.stereotype.Component;
import org.topola.platform.Database;
import org.topola.problem.Code;
import org.topola.problem.Wording;
import org.topola.security.Owner;
import org.topola.web.Paging;

/** The SQL of aliases. */
@Component
record AliasTable(Database database) {
    /** The ids of the networks that aliases keep from expiring. */
    static final String HELD =
            "select network_id from aliases union all select input_id from aliases where input_id is not null";

    void put(String name, Network network) {
        database.sql("""
                        insert into aliases (owner, name, network_id, input_id, updated_at) values (?, ?, ?, ?, ?)
                        on conflict (owner, name) do update set
                            network_id = excluded.network_id, input_id = excluded.input_id,
                            updated_at = excluded.updated_at""")
                .params(network.owner().name(), name, network.id())
                .param(network.origin() == null ? null : network.origin().input())
                .param(System.currentTimeMillis())
                .update();
    }

    Optional<Alias> find(Owner owner, String name) {
        if (!Alias.isName(name)) {
            return Optional.empty();
        }
        return database.sql("select * from aliases where owner = ? and name = ?")
                .params(owner.name(), name)
                .query(AliasTable::read)
                .optional();
    }

    Alias get(Owner owner, String name) {
        return find(owner, name)
                .orElseThrow(() -> Code.NOT_FOUND.because("There is no alias " + Wording.quote(name)
                        + ". Make it with PUT /v1/aliases/{name}, or with a job's 'alias'."));
    }

    int count(Owner owner) {
        return database.sql("select count(*) from aliases where owner = ?")
                .param(owner.name())
                .query(Integer.class)
                .single();
    }

    List<Alias> page(Owner owner, Paging paging) {
        return database.sql("select * from aliases where owner = ? and name > ? order by name limit ?")
                .params(owner.name(), paging.after(), paging.rowsToFetch())
                .query(AliasTable::read)
                .list();
    }

    void delete(Owner owner, String name) {
        database.sql("delete from aliases where owner = ? and name = ?")
                .params(owner.name(), name)
                .update();
    }

    /** The name of one of the network's aliases. */
    Optional<String> nameOf(String network) {
        return database.sql("select name from aliases where network_id = ? order by name limit 1")
                .param(network)
                .query(String.class)
                .optional();
    }

    /** Those of the networks that aliases keep from expiring. */
    Set<String> held(List<String> networks) {
        if (networks.isEmpty()) {
            return Set.of();
        }
        return database.sql("select network_id from (" + HELD + ") as held where network_id in (:networks)")
                .param("networks", networks)
                .query((row, number) -> row.getString(1))
                .set();
    }

    private static Alias read(ResultSet row, int number) throws SQLException {
        return new Alias(
                row.getString("name"), row.getString("network_id"), Instant.ofEpochMilli(row.getLong("updated_at")));
    }
}
