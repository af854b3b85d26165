package org.topola.network;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Set;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.topola.platform.Retention;
import org.topola.security.Owner;
import org.topola.web.Paging;
import org.topola.web.Paging.Page;
import org.topola.web.Query;

@RestController
@RequestMapping("/v1/networks")
record NetworkController(
        Networks networks,
        AliasTable aliases,
        UploadReceiver receiver,
        Importer importer,
        Downloads downloads,
        Retention retention) {
    @PostMapping
    ResponseEntity<UploadJson> upload(Owner owner, HttpServletRequest request) {
        Query.of(request).only(Upload.FIELDS);
        try (Upload upload = receiver.receive(request)) {
            if (upload.hasFile()) {
                upload.fields().only(Upload.FIELDS);
            }
            Importer.Imported imported = importer.storeWithPreview(owner, upload, draft -> {});
            Network network = imported.network();
            return ResponseEntity.created(URI.create(request.getContextPath() + "/v1/networks/" + network.id()))
                    .body(networks.publish(network, () -> new UploadJson(json(network), imported.preview())));
        }
    }

    @GetMapping
    Page<NetworkJson> list(Owner owner, HttpServletRequest request) {
        Query query = Query.of(request, "q", "limit", "after");
        Paging paging = Paging.of(query);
        List<NetworkJson> found = json(networks.page(owner, query.text("q").map(NetworkNames::searchText), paging));
        return paging.page(found, NetworkJson::id, request);
    }

    @GetMapping("/{id}")
    NetworkJson get(Owner owner, @PathVariable String id) {
        return json(networks.get(owner, id));
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(Owner owner, @PathVariable String id) {
        networks.delete(networks.get(owner, id).id(), () -> {});
    }

    @GetMapping("/{id}/matrix")
    void matrix(Owner owner, @PathVariable String id, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        downloads.send(networks.get(owner, id), DownloadRequest.of(request), response);
    }

    private NetworkJson json(Network network) {
        return json(List.of(network)).get(0);
    }

    private List<NetworkJson> json(List<Network> found) {
        Set<String> held = aliases.held(found.stream().map(Network::id).toList());
        return found.stream()
                .map(network -> NetworkJson.of(
                        network, held.contains(network.id()) ? null : retention.expiry(network.createdAt())))
                .toList();
    }
}
