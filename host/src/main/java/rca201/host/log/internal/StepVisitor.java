package rca201.host.log.internal;

import rca201.host.log.StoredSegment;

/** Is told which configurations a log has, without the cost of working them out. */
public interface StepVisitor {
  void visit(StoredSegment segment, long step);
}
