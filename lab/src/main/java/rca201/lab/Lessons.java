package rca201.lab;

import static rca201.lab.Question.Kind.BOUND;
import static rca201.lab.Question.Kind.SIGMA;
import static rca201.lab.Question.Kind.SIGMA_OF_SPREAD;

import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import rca201.core.exact.Fillings;
import rca201.core.exact.Fugacities;
import rca201.core.exact.SoundPeak;
import rca201.core.lattice.Configuration;
import rca201.core.lattice.Motion;
import rca201.core.lattice.Soliton;

/** The physics of the seven lessons. Their words are in words.toml, and their tools in plans.js. */
final class Lessons {
  private static final Fillings EMPTY = new Fillings(0, 0);

  /** In sites. A track is two wide and strays by 2/3 from a line; the rest is for rounding. */
  private static final double RULER_ERROR = 1.8;

  private static final int COLLISIONS = 6;
  private static final double SHIFT = 4.0 / 3;

  private Lessons() {}

  static Lesson named(String name) {
    return switch (name) {
      case "speed" -> speed();
      case "collision" -> collision();
      case "reversal" ->
          new Lesson(
              Motion.RING,
              EMPTY,
              Lessons::ring,
              false,
              "",
              Question.exactly(3),
              Question.exactly(0));
      case "fugacities" -> fugacities(120, Fillings.of(new Fugacities(0.3, 0.08)));
      case "errors" -> errors(144, Fillings.of(new Fugacities(0.1, 0.1)));
      case "blinks" -> blinks(32, new Fillings(0.3, 0.2));
      case "butterfly" -> butterfly(200, new Fillings(0.3, 0.3));
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static Lesson speed() {
    Question speed = new Question(EMPTY.speedOfPlus(), BOUND, steps -> RULER_ERROR / steps);
    return new Lesson(Motion.OPEN, EMPTY, seed -> inVacuum(40, "plus@3"), false, "", speed);
  }

  private static Lesson collision() {
    String oncoming = " minus@24 minus@31 minus@38 minus@45 minus@52 minus@59";
    return new Lesson(
        Motion.OPEN,
        EMPTY,
        seed -> inVacuum(64, "plus@4" + oncoming),
        false,
        inVacuum(64, "plus@4"),
        new Question(SHIFT, BOUND, readings -> RULER_ERROR / COLLISIONS));
  }

  private static String inVacuum(int sites, String marks) {
    return LabModel.placed(marks, Configuration.of(sites, site -> false), Motion.OPEN);
  }

  /** Each ring leans its own way, so that a few of them show several differences. */
  private static String ring(int seed) {
    double lean = new Dice(seed).at(0);
    return LabModel.sample(36, Motion.RING.name(), 0.05 + 0.5 * lean, 0.55 - 0.5 * lean, seed);
  }

  private static Lesson inGas(int sites, Fillings gas, Question... questions) {
    return new Lesson(Motion.OPEN, gas, samples(sites, gas), false, "", questions);
  }

  private static IntFunction<String> samples(int sites, Fillings gas) {
    return seed -> LabModel.sample(sites, Motion.OPEN.name(), gas.plus(), gas.minus(), seed);
  }

  private static Lesson fugacities(int sites, Fillings gas) {
    return inGas(sites, gas, xi(sites, gas), xi(sites, gas.swapped()));
  }

  /** From moments so far apart that they are independent. */
  private static Question xi(int sites, Fillings gas) {
    double ofOne =
        spread(gas, at -> at.fugacities().xi(), at -> at.susceptibilityOfPlus() / (sites - 3));
    return new Question(gas.fugacities().xi(), SIGMA, moments -> ofOne / Math.sqrt(moments));
  }

  /** The true and the naive error both fall as the root of the time, so that drops out. */
  private static Lesson errors(int sites, Fillings gas) {
    double honest =
        spread(
            gas,
            at -> LabModel.expectedPlus(at, sites),
            at -> at.susceptibilityOfPlus() / at.speedOfPlus());
    double ratio = honest / Math.sqrt(LabModel.expectedPlus(gas, sites));
    return inGas(
        sites,
        gas,
        new Question(ratio, SIGMA_OF_SPREAD, runs -> ratio / Math.sqrt(2 * (runs - 1))));
  }

  private static Lesson blinks(int sites, Fillings gas) {
    double share = gas.chanceOfInterval(3);
    return inGas(
        sites, gas, new Question(share, SIGMA, gaps -> Math.sqrt(share * (1 - share) / gaps)));
  }

  private static Lesson butterfly(int sites, Fillings gas) {
    SoundPeak edge = SoundPeak.of(gas, Soliton.PLUS);
    Question speed =
        new Question(
            edge.velocity(),
            SIGMA,
            steps -> Math.sqrt(edge.variance() * steps + RULER_ERROR * RULER_ERROR) / steps);
    return new Lesson(Motion.OPEN, gas, samples(sites, gas), true, "", speed);
  }

  /** The standard deviation of a quantity, from the variance of each of the two fillings. */
  private static double spread(
      Fillings gas,
      ToDoubleFunction<Fillings> quantity,
      ToDoubleFunction<Fillings> varianceOfPlus) {
    double nudge = 1e-6;
    double here = quantity.applyAsDouble(gas);
    double byPlus = quantity.applyAsDouble(new Fillings(gas.plus() + nudge, gas.minus())) - here;
    double byMinus = quantity.applyAsDouble(new Fillings(gas.plus(), gas.minus() + nudge)) - here;
    return Math.sqrt(
            byPlus * byPlus * varianceOfPlus.applyAsDouble(gas)
                + byMinus * byMinus * varianceOfPlus.applyAsDouble(gas.swapped()))
        / nudge;
  }
}
