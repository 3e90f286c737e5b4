package rca201.core.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  @ParameterizedTest
  @ValueSource(
      longs = {0, 999, 1000, -999, -1000, -123_456, 1_234_567, Long.MIN_VALUE, Long.MAX_VALUE})
  void thousandsAreGroupedAsJavaDoes(long count) {
    assertThat(Numbers.grouped(count)).isEqualTo(String.format(Locale.ROOT, "%,d", count));
  }
}
