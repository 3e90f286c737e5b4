/** The classroom lab's model. TeaVM translates it, with what it uses of core, for the browser. */
@NullMarked
package rca201.lab;

import org.jspecify.annotations.NullMarked;
