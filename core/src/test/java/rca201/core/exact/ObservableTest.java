package rca201.core.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ObservableTest {
  @Test
  void aPatternLongerThanAWindowIsRefused() {
    assertThat(Observable.windowsShowing("?1001")).containsExactly(0b01001, 0b11001);
    assertThatThrownBy(() -> Observable.windowsShowing("010010"))
        .hasMessageContaining("longer than the 5 sites");
  }
}
