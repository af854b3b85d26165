/** What link prediction and its evaluation share. This is not API. */
@NullMarked
package org.topola.method.link.internal;

import org.jspecify.annotations.NullMarked;
