/** What both programs know of the staff page: its settings, their file, and the password. */
@NullMarked
package rca201.io.staff.internal;

import org.jspecify.annotations.NullMarked;
