/**
 * The bytes in which the way from log to verdict saves what it knows. They are only ever a cache,
 * so their format is no promise.
 */
@NullMarked
package rca201.host.state;

import org.jspecify.annotations.NullMarked;
