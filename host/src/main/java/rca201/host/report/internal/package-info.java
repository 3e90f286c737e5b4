/** What the pages share on the Java side: the bundler, and the loader of translated words. */
@NullMarked
package rca201.host.report.internal;

import org.jspecify.annotations.NullMarked;
