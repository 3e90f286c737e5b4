/** The staff page's routes: its login, its summary, its changes, and the screen's words. */
@NullMarked
package rca201.host.staff.internal;

import org.jspecify.annotations.NullMarked;
