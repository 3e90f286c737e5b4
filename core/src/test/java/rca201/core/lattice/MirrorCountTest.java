package rca201.core.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.core.exact.Observable;

/** Beside a frozen pair, every count must agree with the walls that the picture shows. */
class MirrorCountTest {
  @ParameterizedTest
  @CsvSource({"8,OPEN", "8,RING", "24,OPEN", "24,RING", "134,OPEN", "134,RING", "262,RING"})
  void solitonsAreTheWallsBetweenVacua(int sites, Motion motion) {
    SplittableRandom random = new SplittableRandom(sites);
    for (int run = 0; run < 2000; run++) {
      StringBuilder state = new StringBuilder();
      random.ints(sites, 0, 4).forEach(draw -> state.append(draw == 0 ? '1' : '0'));
      Chain chain = new Chain(Configuration.parse(state.toString()));
      Vacua vacua = new Vacua(sites).read(chain, motion);
      WindowCounts counts = new WindowCounts(sites, motion, 3);
      counts.add(chain);
      WindowCounts asLanes = new WindowCounts(sites, motion, 3);
      ChainCounter counter = new ChainCounter(sites, asLanes);
      counter.add(chain);
      counter.flush();
      // The five-site windows of an open chain do not reach its last wall.
      int lastWall = motion.isRing() ? sites : sites - 3;
      int cells = motion.isRing() ? sites / 2 : sites / 2 - 2;

      assertThat(asLanes.saved()).isEqualTo(counts.saved());
      assertThat(Charges.of(chain, motion))
          .as("%s", state)
          .isEqualTo(
              new Charges(walls(vacua, Soliton.PLUS, sites), walls(vacua, Soliton.MINUS, sites)));
      assertThat(Observable.DENSITY_PLUS.measured(counts) * 2 * cells)
          .as("%s", state)
          .isCloseTo(walls(vacua, Soliton.PLUS, lastWall), within(1e-9));
      assertThat(Observable.DENSITY_MINUS.measured(counts) * 2 * cells)
          .as("%s", state)
          .isCloseTo(walls(vacua, Soliton.MINUS, lastWall), within(1e-9));
    }
  }

  private static int walls(Vacua vacua, Soliton soliton, int last) {
    return (int)
        IntStream.rangeClosed(1, last).filter(site -> vacua.wallAfter(site) == soliton).count();
  }
}
