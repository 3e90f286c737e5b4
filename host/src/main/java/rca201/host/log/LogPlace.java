package rca201.host.log;

/** A step of a run, in the run's order: by boot, then by the segment's number in it. */
public record LogPlace(long bootOrder, long number, long step) {
  public static final LogPlace START = new LogPlace(0, 0, 0);

  public static LogPlace of(StoredSegment segment, long step) {
    return new LogPlace(segment.bootOrder(), segment.segment().number(), step);
  }

  public boolean isBefore(LogPlace other) {
    if (bootOrder != other.bootOrder) {
      return bootOrder < other.bootOrder;
    }
    return number != other.number ? number < other.number : step < other.step;
  }
}
