package org.topola.network;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The limits on uploads and downloads.
 *
 * @param maxDownload counted as 8 bytes for each value of the window
 * @param orphanGrace how long an object without an entry in the catalogue is kept before it is swept
 */
@ConfigurationProperties("topola")
record NetworkSettings(
        @DefaultValue("4GB") DataSize maxUpload,
        @DefaultValue("16GB") DataSize maxUnpacked,
        @DefaultValue("16GB") DataSize maxDownload,
        @DefaultValue("6h") Duration orphanGrace) {}
