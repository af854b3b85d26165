/** Tells a client's server that a job has ended, at least once, as Standard Webhooks specifies. */
@NullMarked
package org.topola.callback;

import org.jspecify.annotations.NullMarked;
