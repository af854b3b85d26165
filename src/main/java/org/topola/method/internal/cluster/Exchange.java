package org.topola.method.internal.cluster;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;

/**
 * The folder through which the service and a driver on its machine talk. The service writes the job and its networks. The
 * driver writes the blocks as they arrive, and then its reply. So neither the driver nor the cluster needs the store.
 */
public record Exchange(Path folder) {
    /** Starts a line of the driver's output that goes on with a fraction, a space and a stage. */
    public static final String PROGRESS = "topola-progress ";

    private static final String JOB = "job";
    private static final String BLOCKS = "blocks";
    private static final String REPLY = "reply";

    public ClusterJob readJob() throws IOException {
        return read(ClusterJob.class, JOB);
    }

    public BlockOutput createBlocks() throws IOException {
        return new BlockOutput(ObjectFiles.create(folder.resolve(BLOCKS)));
    }

    public void succeed(Schedule schedule, List<String> warnings) throws IOException {
        write(new Reply.Done(schedule, warnings), REPLY);
    }

    public void fail(ProblemException problem) throws IOException {
        write(new Reply.Failed(problem.code(), problem.detail()), REPLY);
    }

    /** False if the driver ended before it could say how the job went. */
    public boolean replied() {
        return Files.exists(folder.resolve(REPLY));
    }

    /** Throws the problem of a job that failed. */
    public void requireSuccess() throws IOException {
        readReply();
    }

    void writeJob(ClusterJob job) throws IOException {
        write(job, JOB);
    }

    Reply.Done readReply() throws IOException {
        Reply reply = read(Reply.class, REPLY);
        if (reply instanceof Reply.Failed failed) {
            throw failed.code().because(failed.detail());
        }
        return (Reply.Done) reply;
    }

    void readBlocks(int tasks, Consumer<ScoredBlocks> sink) throws IOException {
        try (ObjectInputStream in = ObjectFiles.open(folder.resolve(BLOCKS))) {
            for (int task = 0; task < tasks; task++) {
                sink.accept(ObjectFiles.read(ScoredBlocks.class, in));
            }
        }
    }

    private <T> T read(Class<T> type, String name) throws IOException {
        try (ObjectInputStream in = ObjectFiles.open(folder.resolve(name))) {
            return ObjectFiles.read(type, in);
        }
    }

    /** The file appears whole or not at all. */
    private void write(Serializable object, String name) throws IOException {
        Path part = folder.resolve(name + ".part");
        try (ObjectOutputStream out = ObjectFiles.create(part)) {
            ObjectFiles.write(object, out);
        }
        Files.move(part, folder.resolve(name));
    }

    /** Takes the result of each task once, in any order. */
    public static final class BlockOutput implements AutoCloseable {
        private final ObjectOutputStream out;

        private BlockOutput(ObjectOutputStream out) {
            this.out = out;
        }

        public void add(ScoredBlocks blocks) throws IOException {
            ObjectFiles.write(blocks, out);
        }

        @Override
        public void close() throws IOException {
            out.close();
        }
    }

    sealed interface Reply extends Serializable {
        record Done(Schedule schedule, List<String> warnings) implements Reply {}

        record Failed(Code code, String detail) implements Reply {}
    }
}
