package org.topola.network.view.lookup;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.topola.network.Network;
import org.topola.network.Networks;
import org.topola.network.spool.ClientText;
import org.topola.network.spool.Spool;
import org.topola.network.spool.SpoolSpace;
import org.topola.network.spool.Spools;
import org.topola.network.view.Views;
import org.topola.security.Owner;
import org.topola.web.Query;

@RestController
record LookupController(Networks networks, Views views, SpoolSpace space) {
    @PostMapping("/v1/networks/{id}/lookup")
    void lookup(Owner owner, @PathVariable String id, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Network network = networks.get(owner, id);
        Query.of(request).only(List.of());
        try (Spools spools = space.open()) {
            ClientText.Part body = PairList.receive(request, spools);
            views.answer(network, context -> {
                Lookup lookup = new Lookup(context, PairList.parse(body, context.arena()));
                Spool answer = context.spools().of(lookup::write);
                return () -> {
                    response.setContentType(MediaType.APPLICATION_JSON_VALUE);
                    answer.copyTo(response.getOutputStream());
                };
            });
        }
    }
}
