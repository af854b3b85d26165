package org.topola.network.view.graph;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.topola.network.Network;
import org.topola.network.NetworkNames;
import org.topola.network.Networks;
import org.topola.network.view.Views;
import org.topola.security.Owner;
import org.topola.web.Query;

@RestController
@RequestMapping("/v1/networks/{id}")
record GraphController(Networks networks, Views views) {
    @GetMapping("/edges")
    void edges(Owner owner, @PathVariable String id, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Network network = networks.get(owner, id);
        Query query = Query.of(request).only(edgeParametersAnd("format", "ids"));
        EdgeQuery edges = EdgeQuery.of(query, network.profile());
        EdgeFormat format = query.choice("format", EdgeFormat.class).orElse(EdgeFormat.JSON);
        NodeIds nodeIds = format.nodeIds(NodeIds.of(query));
        views.serve(network, List.of(edges, format, nodeIds), request, response, context -> {
            Subgraph graph = new EdgeSearch(context, edges).subgraph(nodeIds);
            return () -> {
                response.setContentType(format.mediaType);
                if (!format.fileEnding.isEmpty()) {
                    response.setHeader(
                            HttpHeaders.CONTENT_DISPOSITION, NetworkNames.attachment(network, format.fileEnding));
                }
                format.writer.write(graph, response.getOutputStream());
            };
        });
    }

    @GetMapping("/nodes")
    void nodes(Owner owner, @PathVariable String id, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Network network = networks.get(owner, id);
        Query query = Query.of(request).only(edgeParametersAnd("q", "order", "ids"));
        NodeQuery nodes = NodeQuery.of(query, network.profile());
        NodeIds nodeIds = NodeIds.of(query);
        views.serve(network, List.of(nodes, nodeIds), request, response, context -> {
            int[] listed = nodes.run(context);
            IntFunction<String> ids = nodeIds.of(context.nodes());
            NodeDegrees degrees = NodeDegrees.of(context);
            return () -> {
                response.setContentType(MediaType.APPLICATION_JSON_VALUE);
                GraphJson.writeNodes(context.nodes(), listed, ids, degrees, response.getOutputStream());
            };
        });
    }

    private static List<String> edgeParametersAnd(String... others) {
        return Stream.concat(EdgeQuery.PARAMETERS.stream(), Stream.of(others)).toList();
    }
}
