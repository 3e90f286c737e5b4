package rca201.device.engine.internal;

import java.util.stream.Stream;
import rca201.core.exact.Fugacities;
import rca201.core.exact.Physics;
import rca201.core.input.Numbers;
import rca201.core.scene.Change;
import rca201.core.scene.Key;
import rca201.core.scene.Scene;
import rca201.core.scene.Settings;

/** Raises a built-in scene's fugacities on a short chain, which would often have no solitons. */
public final class SceneFit {
  /** The least value of (xi + omega) * sites. It is that of the scene thin-gas on 144 sites. */
  private static final double LEAST_ON_CHAIN = 8.64;

  /** The least (xi + omega) * sites on a ring. It is higher, as an empty ring stays empty. */
  private static final double LEAST_ON_RING = 32;

  private SceneFit() {}

  /**
   * Returns the scene's settings, scaled to the chain that results from {@code before}, the scene
   * and {@code onTop}. A user's own scenes, fugacities and thetas are never scaled.
   */
  public static Change of(Scene scene, Settings before, Change onTop) {
    Change change = scene.change();
    boolean isBuiltInGas =
        change.get(Key.XI).isPresent()
            && Scene.BUILT_IN.stream().anyMatch(builtIn -> builtIn.change().equals(change));
    boolean hasUsersNumbers =
        Stream.of(Key.XI, Key.OMEGA, Key.FILLINGS, Key.THETA_LEFT, Key.THETA_RIGHT)
            .anyMatch(key -> onTop.get(key).isPresent());
    if (!isBuiltInGas || hasUsersNumbers) {
      return change;
    }
    Physics physics =
        change
            .withIfGiven(Key.SITES, onTop.get(Key.SITES).orElse(null))
            .withIfGiven(Key.BOUNDARY, onTop.get(Key.BOUNDARY).orElse(null))
            .with(Key.REWIND_AFTER, "0")
            .applyTo(before)
            .physics();
    Fugacities gas = physics.fugacities();
    double least = physics.motion().isRing() ? LEAST_ON_RING : LEAST_ON_CHAIN;
    double factor = least / physics.sites() / (gas.xi() + gas.omega());
    String xi = Numbers.format("%.2g", factor * gas.xi());
    String omega = Numbers.format("%.2g", factor * gas.omega());
    return factor < 1.01 ? change : change.with(Key.XI, xi).with(Key.OMEGA, omega);
  }
}
