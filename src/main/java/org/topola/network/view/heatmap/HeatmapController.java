package org.topola.network.view.heatmap;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.topola.network.Network;
import org.topola.network.Networks;
import org.topola.network.spool.Spool;
import org.topola.network.view.Views;
import org.topola.security.Owner;
import org.topola.web.Query;

@RestController
record HeatmapController(Networks networks, Views views, HeatmapCache cache) {
    @GetMapping("/v1/networks/{id}/heatmap.png")
    void heatmap(Owner owner, @PathVariable String id, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Network network = networks.get(owner, id);
        HeatmapQuery query = HeatmapQuery.of(Query.of(request), network.profile());
        views.serve(network, query, request, response, context -> {
            Heatmap map = cache.of(context, query);
            Spool png = context.spools().of(out -> out.write(map.png()));
            String range = (map.signed() ? -map.high() : 0) + "," + map.high();
            String palette = Palette.stops(map.signed());
            return () -> {
                response.setContentType(MediaType.IMAGE_PNG_VALUE);
                response.setContentLengthLong(png.size());
                response.setHeader("Topola-Range", range);
                response.setHeader("Topola-Palette", palette);
                png.copyTo(response.getOutputStream());
            };
        });
    }
}
