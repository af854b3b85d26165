package org.topola.spark.app;

import java.nio.file.Path;

/** One executor, whose two tasks share its copy of the network. */
class OneExecutorIT extends SameResultTests {
    @Override
    TestCluster newCluster(Path folder) {
        return new TestCluster(1, 2, folder);
    }
}
