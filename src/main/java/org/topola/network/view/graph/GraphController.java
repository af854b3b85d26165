package org.topola.network.view.graph;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.topola.network.Network;
import org.topola.network.NetworkNames;
import org.topola.network.Networks;
import org.topola.network.spool.Spool;
import org.topola.network.spool.Spools;
import org.topola.network.view.NodeIndex;
import org.topola.network.view.Views;
import org.topola.network.view.export.EdgeFormat;
import org.topola.network.view.export.Subgraph;
import org.topola.security.Owner;
import org.topola.web.Query;

@RestController
@RequestMapping("/v1/networks/{id}")
record GraphController(Networks networks, Views views) {
    @GetMapping("/edges")
    void edges(Owner owner, @PathVariable String id, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Network network = networks.get(owner, id);
        Query query = query(request, "format", "ids");
        EdgeQuery edges = EdgeQuery.of(
                query, network.profile(), query.choice("order", EdgeOrder.class).orElse(EdgeOrder.DESC));
        EdgeFormat format = query.choice("format", EdgeFormat.class).orElse(EdgeFormat.JSON);
        NodeIds asked = NodeIds.of(query);
        NodeIds nodeIds = format.declaresNodes() ? NodeIds.UNIQUE : asked;
        views.serve(network, List.of(edges, format, nodeIds), request, response, context -> {
            NodeIndex nodes = context.nodes();
            format.writer.check(nodes);
            EdgeSearch search = new EdgeSearch(context, edges);
            EdgeSearch.Found found = search.run();
            boolean whole = edges.limit() == EdgeQuery.ALL && !edges.selects();
            Subgraph graph = new Subgraph(
                    nodes, nodeIds.of(nodes), found.edges(), whole, context.undirected(), search.hasOriginals());
            Spools.Content body = format.writer.prepare(graph, context);
            return answer(network, format.mediaType, format.fileEnding, found.truncated(), body, response);
        });
    }

    @GetMapping("/nodes")
    void nodes(Owner owner, @PathVariable String id, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Network network = networks.get(owner, id);
        Query query = query(request, "q", "format", "ids");
        NodeQuery nodes = NodeQuery.of(query, network.profile());
        NodeFormat format = query.choice("format", NodeFormat.class).orElse(NodeFormat.JSON);
        NodeIds nodeIds = NodeIds.of(query);
        views.serve(network, List.of(nodes, format, nodeIds), request, response, context -> {
            NodeQuery.Found found = nodes.run(context);
            IntFunction<String> ids = nodeIds.of(context.nodes());
            NodeDegrees degrees = NodeDegrees.of(context);
            Spool body = context.spools().of(out -> format.write(context.nodes(), found.nodes(), ids, degrees, out));
            return answer(network, format.mediaType, format.fileEnding, found.truncated(), body::copyTo, response);
        });
    }

    /** The query of a route that takes the parameters of an {@link EdgeQuery} and these others. */
    private static Query query(HttpServletRequest request, String... others) {
        return Query.repeating(request, Set.of("node"))
                .only(Stream.concat(EdgeQuery.PARAMETERS.stream(), Stream.of(others))
                        .toList());
    }

    private static Views.Answer answer(
            Network network,
            String mediaType,
            String fileEnding,
            boolean truncated,
            Spools.Content body,
            HttpServletResponse response) {
        return () -> {
            response.setContentType(mediaType);
            if (!fileEnding.isEmpty()) {
                response.setHeader(HttpHeaders.CONTENT_DISPOSITION, NetworkNames.attachment(network, fileEnding));
            }
            if (truncated) {
                response.setHeader("Topola-Truncated", "true");
            }
            body.writeTo(response.getOutputStream());
        };
    }
}
