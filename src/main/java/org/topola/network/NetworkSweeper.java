package org.topola.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.topola.platform.Database;
import org.topola.platform.Ids;
import org.topola.platform.Retention;
import org.topola.platform.Role;
import org.topola.store.ObjectStore;

/** Keeps the store bounded: removes expired networks, and objects that a crash left without an entry. */
@Component
record NetworkSweeper(
        NetworkTable table,
        Networks networks,
        Database database,
        ObjectStore store,
        Retention retention,
        NetworkSettings settings,
        Role role) {
    private static final Logger LOG = LoggerFactory.getLogger(NetworkSweeper.class);
    private static final String INSTALLATION_KEY = "installation";
    private static final int MAX_INSTALLATION_BYTES = 64;

    /** Only processes that serve the API sweep, because users are shown their retention setting. */
    @Scheduled(fixedDelayString = "#{@retention.sweepInterval().toMillis()}")
    void sweep() {
        if (!role.servesApi()) {
            return;
        }
        try {
            retention.cutoff().ifPresent(this::expire);
            if (storeBelongsToThisDatabase()) {
                removeOrphans(Instant.now().minus(settings.orphanGrace()));
            }
        } catch (IOException | RuntimeException e) {
            LOG.warn("The sweep of networks is put off: {}", e.toString());
        }
    }

    private void expire(Instant cutoff) {
        database.serially(() -> table.deleteUnpinnedBefore(cutoff)).forEach(networks::removeObjects);
    }

    /** Guards the sweep. With an empty or a wrong database, every object would look like an orphan. */
    private boolean storeBelongsToThisDatabase() throws IOException {
        String ours = table.installation();
        if (!store.exists(INSTALLATION_KEY)) {
            store.put(INSTALLATION_KEY, out -> out.write(ours.getBytes(UTF_8)));
        }
        try (InputStream in = store.read(INSTALLATION_KEY, 0, MAX_INSTALLATION_BYTES)) {
            if (new String(in.readAllBytes(), UTF_8).equals(ours)) {
                return true;
            }
        }
        // The other database's service must stop sweeping too, or it would take our objects for orphans.
        store.put(INSTALLATION_KEY, out -> out.write("shared".getBytes(UTF_8)));
        LOG.warn(
                "The object store has been used with another database, so orphans are not swept. Once this database"
                        + " is its only user, delete the store's object '{}'.",
                INSTALLATION_KEY);
        return false;
    }

    private void removeOrphans(Instant before) {
        store.removeUnfinished(before);
        Set<String> oldIds = new HashSet<>();
        store.list(Network.ALL_FOLDERS, object -> {
            String id = object.key().split("/", -1)[1];
            if (object.modified().isBefore(before) && Ids.wellFormed(id)) {
                oldIds.add(id);
            }
        });
        oldIds.stream().filter(id -> table.find(id).isEmpty()).forEach(networks::removeObjects);
    }
}
