/** How a log's files are opened, and the one owner of a log that is being followed. */
@NullMarked
package rca201.host.log.internal;

import org.jspecify.annotations.NullMarked;
