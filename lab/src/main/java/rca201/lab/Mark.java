package rca201.lab;

import org.teavm.jso.JSExport;

/** What the lab makes of one answer. */
public final class Mark {
  private final Question question;
  private final int have;
  private final double value;
  private final double exact;
  private final double error;
  private final String method;
  private final String theory;
  private final boolean careful;

  Mark(
      Question question,
      int have,
      double value,
      double exact,
      double error,
      String method,
      String theory,
      boolean careful) {
    this.question = question;
    this.have = have;
    this.value = value;
    this.exact = exact;
    this.error = error;
    this.method = method;
    this.theory = theory;
    this.careful = careful;
  }

  /**
   * Whether the answer "follows" from the readings, is "rounded" too much, or is "unfounded". With
   * too few readings to tell, it is "wanting".
   */
  @JSExport
  public String method() {
    return method;
  }

  /** Whether the answer "agrees" with the theory, is "near" it, or "differs". */
  @JSExport
  public String theory() {
    return theory;
  }

  /** The work is right, and chance alone put it far from the theory. */
  @JSExport
  public boolean isUnlucky() {
    return careful && !theory.equals("agrees");
  }

  boolean isRandom() {
    return question.kind() != Question.Kind.BOUND;
  }

  @JSExport
  public double value() {
    return value;
  }

  @JSExport
  public double exact() {
    return exact;
  }

  @JSExport
  public double error() {
    return error;
  }

  @JSExport
  public int have() {
    return have;
  }

  @JSExport
  public int need() {
    return question.need();
  }
}
