package rca201.host.fluctuations;

/** Sums over the averaged steps of one pool, which come in the order of the run. */
interface StepSums {
  void add(Steps steps);
}
