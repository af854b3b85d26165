/** The HTTP code that all routes share: error responses, query parameters, paging and caching. */
@NullMarked
package org.topola.web;

import org.jspecify.annotations.NullMarked;
