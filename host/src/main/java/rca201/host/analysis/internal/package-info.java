/** What the pages need of the analysis, beyond the verdict. */
@NullMarked
package rca201.host.analysis.internal;

import org.jspecify.annotations.NullMarked;
