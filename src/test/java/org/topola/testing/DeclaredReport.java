package org.topola.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.topola.method.Method;
import org.topola.method.internal.ReportMember;
import org.topola.method.internal.Reporting;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Holds a report to its method's declaration, from which openapi.yaml describes it. */
final class DeclaredReport {
    private static final Set<String> PIPELINE_MEMBERS = Set.of("method", "parameters", "steps");

    private DeclaredReport() {}

    static void check(Method method, Map<String, Object> report) {
        List<ReportMember> members = method instanceof Reporting reporting ? reporting.reportMembers() : List.of();
        checkMembers(method.name(), JsonMapper.shared().valueToTree(report), members, Set.of());
    }

    private static void checkMembers(String path, JsonNode object, List<ReportMember> members, Set<String> others) {
        object.forEachEntry((name, value) -> {
            if (!others.contains(name)) {
                ReportMember member = members.stream()
                        .filter(declared -> declared.name().equals(name))
                        .findFirst()
                        .orElseThrow(() -> new AssertionError(path + "." + name + " is not in reportMembers()"));
                checkValue(path + "." + name, value, member, member.dimensions());
            }
        });
    }

    private static void checkValue(String path, JsonNode value, ReportMember member, int dimensions) {
        boolean fits = dimensions > 0
                ? value.isArray()
                : switch (member.type()) {
                    case NUMBER -> value.isNumber();
                    case INTEGER -> value.isIntegralNumber();
                    case BOOLEAN -> value.isBoolean();
                    case STRING -> value.isString();
                    case OBJECT, PIPELINE -> value.isObject();
                };
        assertThat(fits).as("%s is %s, against reportMembers()", path, value).isTrue();
        if (dimensions > 0) {
            value.forEach(item -> checkValue(path, item, member, dimensions - 1));
        } else if (value.isObject()) {
            boolean pipeline = member.type() == ReportMember.Type.PIPELINE;
            checkMembers(path, value, member.members(), pipeline ? PIPELINE_MEMBERS : Set.of());
        }
    }
}
