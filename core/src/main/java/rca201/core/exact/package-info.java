/**
 * The exact results of Wilkinson, Klobas, Prosen and Garrahan (arXiv:2006.06556): the steady state
 * of the open chain, its reservoirs, and the Gibbs state of the ring; and ours on fluctuations.
 */
@NullMarked
package rca201.core.exact;

import org.jspecify.annotations.NullMarked;
