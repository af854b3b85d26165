package org.topola.job;

import java.util.Optional;

/**
 * The jobs that a client asks to list.
 *
 * @param network the id of the input
 * @param method the name of the method of any step
 * @param name text in the name of the input or of the result
 */
record JobFilter(Optional<Status> status, Optional<String> network, Optional<String> method, Optional<String> name) {}
