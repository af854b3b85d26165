package org.topola.job;

import java.util.List;
import java.util.Map;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.topola.method.Catalogue;
import org.topola.method.Parameter;

@RestController
record MethodController(Catalogue catalogue) {

    @GetMapping("/v1/methods")
    List<MethodJson> list() {
        return catalogue.methods().stream()
                .map(method -> new MethodJson(
                        method.name(),
                        method.summary(),
                        method.givesMatrix() ? "matrix" : "report",
                        method.parameters().stream().map(Parameter::describe).toList()))
                .toList();
    }

    record MethodJson(String name, String description, String gives, List<Map<String, Object>> parameters) {}
}
