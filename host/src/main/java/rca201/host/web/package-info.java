/** The dashboard and the visitor screen: an embedded server for the pages in resources/web. */
@NullMarked
package rca201.host.web;

import org.jspecify.annotations.NullMarked;
