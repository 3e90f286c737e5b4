package rca201.io.staff.internal;

/** What a host can ask of the device's staff desk. docs/protocol.md describes each order. */
public enum StaffOrder {
  SHOW,
  CHECK,
  SET,
  LIGHT,
  DARK,
  RESUME,
  NORMAL;

  /** The key that marks an order as a staff order. Its value is the name of one of these. */
  public static final String KEY = "staff";
}
