package rca201.host.analysis;

import java.util.Optional;
import rca201.core.exact.Fugacities;
import rca201.core.exact.Physics;
import rca201.host.replay.DrawCounts;

/** The fugacities that make the boundary draws likeliest, with their standard errors. */
public record Fit(double xi, double xiSigma, double omega, double omegaSigma) {
  private static final int MOST_ROUNDS = 100;

  /** The search ends when its next step would be less than this fraction of the standard errors. */
  private static final double CLOSE_ENOUGH = 1e-3;

  /** A fit with a larger relative error is dropped, as its likelihood is far from Gaussian. */
  private static final double WIDEST = 0.5;

  /** Fits ln(xi) and ln(omega) by Fisher scoring. Empty if the draws do not determine both. */
  static Optional<Fit> of(Physics physics, DrawCounts draws) {
    Fugacities at = physics.fugacities();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] phi = Coins.at(physics, at);
      double[][] slope = {
        Coins.slopes(physics, at, phi, 1, 0), Coins.slopes(physics, at, phi, 0, 1)
      };
      double[] score = new double[2];
      double[][] information = new double[2][2];
      for (int cell = 0; cell < DrawCounts.CELLS; cell++) {
        double tosses = (double) (draws.ones(cell) + draws.zeros(cell));
        for (int i = 0; i < 2 && Coins.isRandom(phi[cell]); i++) {
          double weight = slope[i][cell] / (phi[cell] * (1 - phi[cell]));
          score[i] += weight * (draws.ones(cell) - tosses * phi[cell]);
          information[i][0] += weight * tosses * slope[0][cell];
          information[i][1] += weight * tosses * slope[1][cell];
        }
      }
      double determinant =
          information[0][0] * information[1][1] - information[0][1] * information[1][0];
      if (!(determinant > 1e-9)) {
        break;
      }
      double xiStep = (information[1][1] * score[0] - information[0][1] * score[1]) / determinant;
      double omegaStep =
          (information[0][0] * score[1] - information[1][0] * score[0]) / determinant;
      double length = Math.hypot(xiStep, omegaStep);
      double xiError = Math.sqrt(information[1][1] / determinant);
      double omegaError = Math.sqrt(information[0][0] / determinant);
      if (length < CLOSE_ENOUGH * Math.min(xiError, omegaError)) {
        return Math.max(xiError, omegaError) > WIDEST
            ? Optional.empty()
            : Optional.of(new Fit(at.xi(), at.xi() * xiError, at.omega(), at.omega() * omegaError));
      }
      at = Coins.moved(at, xiStep / Math.max(1, 2 * length), omegaStep / Math.max(1, 2 * length));
    }
    return Optional.empty();
  }
}
