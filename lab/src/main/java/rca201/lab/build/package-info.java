/** The step of the build that translates the lab's model to JavaScript. */
@NullMarked
package rca201.lab.build;

import org.jspecify.annotations.NullMarked;
