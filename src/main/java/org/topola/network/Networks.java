package org.topola.network;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import org.topola.network.stored.NetworkWriter;
import org.topola.platform.Database;
import org.topola.platform.Ids;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;
import org.topola.security.Owner;
import org.topola.security.Quotas;
import org.topola.store.ObjectStore;
import org.topola.web.Paging;

/**
 * The catalogue. An object is durable before its entry exists, and is deleted after its entry, so a crash can leave an
 * orphan for the sweep but never an entry without values.
 */
@Component
public record Networks(
        NetworkTable table,
        AliasTable aliases,
        TwoModeBackfill backfill,
        Database database,
        ObjectStore store,
        Quotas quotas,
        NetworkSettings settings) {
    private static final Logger LOG = LoggerFactory.getLogger(Networks.class);

    public Optional<Network> find(Owner owner, String id) {
        return Ids.wellFormed(id)
                ? table.find(id)
                        .filter(network -> network.owner().equals(owner))
                        .map(network -> backfill.complete(List.of(network)).get(0))
                : Optional.empty();
    }

    /** The network with this id, or the one that {@code @alias} names now. */
    public Network get(Owner owner, String reference) {
        String id = Alias.nameIn(reference)
                .map(name -> aliases.get(owner, name).network())
                .orElse(reference);
        return find(owner, id)
                .orElseThrow(() -> Code.NOT_FOUND.because(
                        "There is no network " + Wording.quote(id) + ". It may have been deleted, or have expired."));
    }

    public Optional<Network> findByAlias(Owner owner, String name) {
        return aliases.find(owner, name).flatMap(alias -> table.find(alias.network()));
    }

    /** Makes or moves an alias of the network's owner. Call it in a transaction in which the network exists. */
    public void setAlias(String name, Network network) {
        aliases.put(name, network);
    }

    List<Network> page(Owner owner, Optional<String> name, Paging paging) {
        return backfill.complete(table.page(owner, name, paging));
    }

    /** Stores the values. Nobody sees the network until {@link #publish}. The checkpoint may throw to give up. */
    public Network store(Owner owner, Draft draft, Runnable checkpoint) {
        NetworkWriter writer = new NetworkWriter(draft.content());
        requireRoom(owner, writer.storedBytes());
        Network network = new Network(
                Ids.next(),
                owner,
                draft.name(),
                draft.format(),
                draft.profile(),
                draft.content().labelled(),
                draft.twoMode(),
                /* twoModeKnown= */ true,
                draft.warnings(),
                writer.storedBytes(),
                draft.origin(),
                Instant.now().truncatedTo(ChronoUnit.MILLIS));
        writer.put(store, network.matrixKey(), checkpoint);
        return network;
    }

    /** Adds a stored network to the catalogue, in one transaction with the work. If that fails, it is deleted. */
    public <T> T publish(Network network, Supplier<T> work) {
        try {
            return database.serially(() -> {
                requireUnswept(network);
                requireRoom(network.owner(), network.storedBytes());
                table.insert(network);
                return work.get();
            });
        } catch (RuntimeException e) {
            // After a database failure the commit may still have happened, so the sweep must decide.
            if (!Database.caused(e)) {
                removeObjects(network.id());
            }
            throw e;
        }
    }

    /** Deletes the network, in one transaction with the given work. */
    public void delete(String id, Runnable work) {
        database.serially(() -> {
            table.pinnedBy(id).ifPresent(job -> {
                throw Code.NETWORK_IN_USE.because("The unfinished job " + job + " needs the network " + id
                        + ". Wait for that job, or cancel it.");
            });
            aliases.nameOf(id).ifPresent(name -> {
                throw Code.NETWORK_IN_USE.because("The alias " + Wording.quote(name) + " names the network " + id
                        + ". Move or delete the alias first.");
            });
            work.run();
            table.delete(id);
            return id;
        });
        removeObjects(id);
    }

    /** Keeps a network from deletion until {@link #unpin}. Call it in the transaction that saves the job. */
    public void pin(Owner owner, String id, String job) {
        table.pin(get(owner, id).id(), job);
    }

    public void unpin(String job) {
        table.unpin(job);
    }

    /** Refuses bytes that would take the owner past the quota. */
    public void requireRoom(Owner owner, long bytes) {
        long quota = quotas.storedBytes();
        long used = quota == Long.MAX_VALUE ? 0 : table.storedBytes(owner);
        if (bytes > quota - used) {
            throw Code.OVER_STORAGE_QUOTA.because("Storing " + Wording.bytes(bytes) + " would pass your quota of "
                    + Wording.bytes(quota) + ", of which " + Wording.bytes(used)
                    + " is used. Delete networks or jobs that you no longer need.");
        }
    }

    /** Counts a summary towards the quota before it is stored, or refuses it. One that is built again counts once. */
    public void admitSummary(Network network, String key, long bytes) {
        database.serially(() -> {
            table.putSummary(get(network.owner(), network.id()).id(), key, 0);
            requireRoom(network.owner(), bytes);
            table.putSummary(network.id(), key, bytes);
            return key;
        });
    }

    /** Refuses a new alias if the owner has all that are allowed. One that exists may always move. */
    public void requireRoomForAlias(Owner owner, String name) {
        if (aliases.find(owner, name).isEmpty() && aliases.count(owner) >= quotas.aliases()) {
            throw Code.OVER_STORAGE_QUOTA.because("You have " + Wording.count(quotas.aliases())
                    + " aliases, which is your limit (topola.limits.aliases). Delete some that you no longer need.");
        }
    }

    /** Refuses a network that was stored so long ago that the sweep may have deleted its object as an orphan. */
    private void requireUnswept(Network network) {
        if (network.createdAt().plus(settings.orphanGrace().dividedBy(2)).isBefore(Instant.now())) {
            throw Code.STORE_UNAVAILABLE.because("Storing took more than half of topola.orphan-grace. Try again.");
        }
    }

    void removeObjects(String id) {
        try {
            store.deleteFolder(Network.folder(id));
        } catch (ProblemException e) {
            LOG.warn("The objects of network {} are left for the sweep: {}", id, e.detail());
        }
    }
}
