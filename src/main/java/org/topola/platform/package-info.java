/** What every feature needs: the data folder, the database and the memory budget. */
@NullMarked
package org.topola.platform;

import org.jspecify.annotations.NullMarked;
