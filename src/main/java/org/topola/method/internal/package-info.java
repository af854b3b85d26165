/** Code that several families of methods share. It is not part of the library's API. */
@NullMarked
package org.topola.method.internal;

import org.jspecify.annotations.NullMarked;
