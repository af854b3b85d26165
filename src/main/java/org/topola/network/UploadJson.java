package org.topola.network;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import org.jspecify.annotations.Nullable;
import org.topola.format.Preview;

/** The answer to an upload: the network and, as the file itself is not kept, this once a preview of its first rows. */
record UploadJson(
        @JsonUnwrapped NetworkJson network,
        @JsonInclude(Include.NON_NULL) @Nullable Preview preview) {}
