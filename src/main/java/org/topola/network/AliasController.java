package org.topola.network;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.topola.platform.Database;
import org.topola.problem.Code;
import org.topola.security.Owner;
import org.topola.web.JsonBody;
import org.topola.web.Paging;
import org.topola.web.Paging.Page;
import org.topola.web.Query;

@RestController
@RequestMapping("/v1/aliases")
record AliasController(AliasTable aliases, Networks networks, Database database) {
    private static final int MAX_JSON_BYTES = 4096;
    private static final String HOW_TO_PUT = "Send {\"network\": \"…\"}, with the network's id and nothing else.";

    @GetMapping
    Page<Alias> list(Owner owner, HttpServletRequest request) {
        Paging paging = Paging.byName(Query.of(request, "limit", "after"), Alias::isName);
        return paging.page(aliases.page(owner, paging), Alias::name, request);
    }

    @GetMapping("/{name}")
    Alias get(Owner owner, @PathVariable String name) {
        return aliases.get(owner, name);
    }

    @PutMapping("/{name}")
    Alias put(Owner owner, @PathVariable String name, HttpServletRequest request) {
        Query.of(request).only(List.of());
        Alias.requireName(name);
        Network network = networks.get(owner, networkIn(request));
        return database.serially(() -> {
            networks.requireRoomForAlias(owner, name);
            // The network may have been deleted since.
            aliases.put(name, networks.get(owner, network.id()));
            return aliases.get(owner, name);
        });
    }

    @DeleteMapping("/{name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(Owner owner, @PathVariable String name) {
        aliases.delete(owner, aliases.get(owner, name).name());
    }

    private static String networkIn(HttpServletRequest request) {
        String body = JsonBody.text(request, MAX_JSON_BYTES, HOW_TO_PUT);
        if (body.startsWith("{")
                && JsonBody.parse("The body", body) instanceof Map<?, ?> members
                && members.size() == 1
                && members.get("network") instanceof String network) {
            return network;
        }
        throw Code.INVALID_REQUEST.because(HOW_TO_PUT);
    }
}
