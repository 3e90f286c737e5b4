/** What 'record' and 'demo' both do: link, log, live verdict and pages, until told to stop. */
@NullMarked
package rca201.host.recording;

import org.jspecify.annotations.NullMarked;
