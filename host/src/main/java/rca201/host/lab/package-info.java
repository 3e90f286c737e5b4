/** Puts the classroom lab together as one file, from the parts in the module of that name. */
@NullMarked
package rca201.host.lab;

import org.jspecify.annotations.NullMarked;
