/** What both programs share, and do not offer to others. */
@NullMarked
package rca201.io.internal;

import org.jspecify.annotations.NullMarked;
