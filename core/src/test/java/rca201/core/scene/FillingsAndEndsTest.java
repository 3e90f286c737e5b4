package rca201.core.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import rca201.core.exact.Fillings;
import rca201.core.exact.Physics;
import rca201.core.exact.Theta;
import rca201.core.input.BadInputException;
import rca201.core.lattice.Side;

class FillingsAndEndsTest {
  private static final Change TRANSPARENT = Change.NONE.with(Key.ENDS, "transparent");
  private static final Change FILLINGS = Change.NONE.with(Key.FILLINGS, "0.3,0.1");

  private static Physics physics(Change change) {
    return change.applyTo(Settings.DEFAULT).physics();
  }

  @Test
  void transparentEndsFollowTheFugacitiesEvenAfterBeingSaved() {
    Settings saved =
        Change.of(TRANSPARENT.applyTo(Settings.DEFAULT).asChange().texts())
            .applyTo(Settings.DEFAULT);
    assertThat(Change.NONE.with(Key.XI, "1e4").applyTo(saved).physics())
        .isEqualTo(Physics.open(144, 1e4, 0.1).withTransparentEnds());
    assertThat(FILLINGS.applyTo(saved).physics().reservoir(Side.RIGHT).phi(0b0101))
        .isCloseTo(0.1, within(1e-11));
    assertThat(Change.NONE.with(Key.ENDS, "default").applyTo(saved)).isEqualTo(Settings.DEFAULT);
  }

  @Test
  void oneSourceMayNotSayAThingInTwoWays() {
    assertThatThrownBy(() -> FILLINGS.with(Key.XI, "1")).isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> Change.NONE.with(Key.OMEGA, "1").with(Key.FILLINGS, "0.3,0.1"))
        .hasMessageContaining("cannot go together with omega");
    assertThatThrownBy(() -> Change.of(Map.of("ends", "transparent", "theta_right", "0,0,0")))
        .hasMessageContaining("cannot go together with theta_right");
  }

  @Test
  void aLaterSourceWinsJustAsIfItCameLater() {
    Change[] changes = {
      TRANSPARENT,
      FILLINGS,
      Change.NONE.with(Key.XI, "0.5"),
      Change.NONE.with(Key.THETA_LEFT, "0,0.001,0"),
      Scene.named("wind", Scene.BUILT_IN).change(),
      Scene.named("window", Scene.BUILT_IN).change()
    };
    for (Change first : changes) {
      for (Change second : changes) {
        assertThat(physics(first.then(second)))
            .isEqualTo(second.applyTo(first.applyTo(Settings.DEFAULT)).physics());
      }
    }
    assertThat(physics(changes[5]).hasTransparentEnds()).isTrue();
    assertThat(physics(changes[5].then(changes[4])).thetaLeft()).isEqualTo(Theta.ZERO);
  }

  @Test
  void fillingsTravelAsKeysThatAReleasedDeviceKnows() {
    assertThat(FILLINGS.texts()).containsOnlyKeys("xi", "omega");
    Physics arrived = physics(Change.of(FILLINGS.texts()));
    assertThat(arrived).isEqualTo(physics(FILLINGS));
    assertThat(Fillings.of(arrived.fugacities()).plus()).isCloseTo(0.3, within(1e-11));
  }
}
