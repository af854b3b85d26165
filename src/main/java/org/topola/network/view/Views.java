package org.topola.network.view;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.springframework.stereotype.Component;
import org.topola.linalg.Backend;
import org.topola.linalg.Linalg;
import org.topola.matrix.Arena;
import org.topola.network.Network;
import org.topola.network.NetworkContents;
import org.topola.network.Networks;
import org.topola.platform.MemoryBudget;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.web.Caching;

/** Does what every view needs: HTTP caching, the memory budget, and opening the network. */
@Component
public record Views(
        Networks networks, NetworkContents contents, Summaries summaries, Backend backend, MemoryBudget budget) {

    /** Answers a request with the view. The query goes into the ETag, so it must hold every option of the view. */
    public void serve(
            Network network, Object query, HttpServletRequest request, HttpServletResponse response, View view)
            throws IOException {
        boolean hasInput = inputOf(network).isPresent();
        Caching caching = Caching.of(network.id(), Summaries.VERSION, hasInput, query);
        if (caching.answeredFromCache(request, response)) {
            return;
        }
        try {
            budget.spend(arena -> {
                Answer answer = view.prepare(open(network, arena));
                caching.mark(response);
                answer.send();
                return answer;
            });
        } catch (ProblemException e) {
            if (e.code() != Code.DAMAGED_OBJECT) {
                throw e;
            }
            // If the network was deleted meanwhile, this gives 404. If its input was, we try again without it.
            Network current = networks.get(network.owner(), network.id());
            if (!hasInput || inputOf(current).isPresent()) {
                throw e;
            }
            serve(current, query, request, response, view);
        }
    }

    private ViewContext open(Network network, Arena arena) {
        NodeIndex nodes = NodeIndex.of(contents.labels(network), network.twoMode(), arena);
        Linalg linalg = new Linalg(backend, arena, () -> false);
        MatrixReader reader = new MatrixReader(contents.open(network), network.profile(), linalg);
        return new ViewContext(
                network, nodes, reader, summaries, arena, () -> inputOf(network).map(input -> open(input, arena)));
    }

    private Optional<Network> inputOf(Network network) {
        return Optional.ofNullable(network.origin()).flatMap(origin -> networks.find(network.owner(), origin.input()));
    }

    /** Does all the work that can fail or needs memory, before the first byte is sent. */
    public interface View {
        Answer prepare(ViewContext context) throws IOException;
    }

    /** Writes a prepared view to the response. */
    public interface Answer {
        void send() throws IOException;
    }
}
