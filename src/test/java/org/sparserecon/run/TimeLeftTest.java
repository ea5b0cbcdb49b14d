package org.sparserecon.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class TimeLeftTest {
  private static String after(int seconds, IntToDoubleFunction done) {
    TimeLeft clock = new TimeLeft();
    String text = "";
    for (int second = 0; second <= seconds; second++) {
      text = clock.text(second * 1_000_000_000L, done.applyAsDouble(second));
    }
    return text.trim();
  }

  @Test
  void itFollowsTheRecentPace() {
    assertEquals("", after(1, second -> second / 100.0));
    assertEquals("0:01:20 left", after(20, second -> second / 100.0));
    assertEquals("days left", after(20, second -> 0.1 * Math.min(second, 1) + second * 1e-7));
  }
}
