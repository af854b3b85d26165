package org.topola.network.view;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;
import org.topola.linalg.Backend;
import org.topola.linalg.Linalg;
import org.topola.matrix.Arena;
import org.topola.network.Downloads;
import org.topola.network.Network;
import org.topola.network.NetworkContents;
import org.topola.network.Networks;
import org.topola.network.spool.SpoolSpace;
import org.topola.network.spool.Spools;
import org.topola.platform.MemoryBudget;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.web.Caching;

/** Does what every view needs: HTTP caching, the memory budget, and opening the network. */
@Component
public record Views(
        Networks networks,
        NetworkContents contents,
        Summaries summaries,
        Backend backend,
        MemoryBudget budget,
        SpoolSpace space,
        Downloads downloads) {

    /** Answers a request with the view. The query goes into the ETag, so it must hold every option of the view. */
    public void serve(
            Network network, Object query, HttpServletRequest request, HttpServletResponse response, View view)
            throws IOException {
        Function<Boolean, Caching> caching = hasInput -> Caching.of(network.id(), Summaries.VERSION, hasInput, query);
        if (!caching.apply(inputOf(network).isPresent()).answeredFromCache(request, response)) {
            answer(network, view, hasInput -> caching.apply(hasInput).mark(response));
        }
    }

    /** Answers with a view that is not cached. */
    public void answer(Network network, View view) throws IOException {
        answer(network, view, hasInput -> {});
    }

    private void answer(Network network, View view, Consumer<Boolean> beforeSending) throws IOException {
        boolean hasInput = inputOf(network).isPresent();
        try (Spools spools = space.open()) {
            Answer answer = budget.spend(arena -> view.prepare(open(network, arena, spools)));
            beforeSending.accept(hasInput);
            answer.send();
        } catch (ProblemException e) {
            if (e.code() != Code.DAMAGED_OBJECT) {
                throw e;
            }
            // If the network was deleted meanwhile, this gives 404. If its input was, we try again without it.
            Network current = networks.get(network.owner(), network.id());
            if (!hasInput || inputOf(current).isPresent()) {
                throw e;
            }
            answer(current, view, beforeSending);
        }
    }

    private ViewContext open(Network network, Arena arena, Spools spools) {
        NodeIndex nodes = NodeIndex.of(contents.labels(network, arena), network.twoMode(), arena);
        Linalg linalg = new Linalg(backend, arena, () -> false);
        MatrixReader reader = new MatrixReader(contents.open(network), network.profile(), linalg);
        Supplier<Optional<ViewContext>> input = () -> inputOf(network).map(found -> open(found, arena, spools));
        return new ViewContext(network, nodes, reader, summaries, arena, spools, downloads.maxBytes(), input);
    }

    private Optional<Network> inputOf(Network network) {
        return Optional.ofNullable(network.origin()).flatMap(origin -> networks.find(network.owner(), origin.input()));
    }

    /** Does all the work that can fail or needs memory, before the first byte is sent. */
    public interface View {
        Answer prepare(ViewContext context) throws IOException;
    }

    /**
     * Writes a prepared view to the response. The client may be slow, so the view's memory has gone back to the budget by
     * now, and whatever is large must be in the context's spools.
     */
    public interface Answer {
        void send() throws IOException;
    }
}
