/** Authentication, rate limits and quotas. */
@NullMarked
package org.topola.security;

import org.jspecify.annotations.NullMarked;
