/** Parts of the lattice that the host and the lab need. No release offers them. */
@NullMarked
package rca201.core.lattice.internal;

import org.jspecify.annotations.NullMarked;
