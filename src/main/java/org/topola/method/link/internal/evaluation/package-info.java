/** The method {@code link-evaluation}: cross-validation of link predictors. This is not API. */
@NullMarked
package org.topola.method.link.internal.evaluation;

import org.jspecify.annotations.NullMarked;
