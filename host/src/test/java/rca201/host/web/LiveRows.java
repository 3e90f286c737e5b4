package rca201.host.web;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import rca201.core.exact.Coin;
import rca201.core.exact.Dynamics;
import rca201.core.exact.Injections;
import rca201.core.exact.Physics;
import rca201.core.lattice.Chain;
import rca201.core.link.Segment;
import rca201.core.scene.Change;
import rca201.core.scene.Settings;
import rca201.core.scene.Start;
import rca201.host.serial.RecentSteps.Row;

/** A seeded run as the pages get it, row by row. */
final class LiveRows {
  final Injections injections = new Injections();
  final Physics physics;

  private final Coin coin = Coin.from(new Random(201));
  private final Dynamics dynamics;
  private final Chain chain;
  private Row row;

  LiveRows(Map<String, String> settings) {
    physics = Change.of(settings).applyTo(Settings.DEFAULT).physics();
    dynamics = new Dynamics(physics);
    chain =
        new Chain(Start.parse(settings.getOrDefault("state", "ness")).build(physics, null, coin));
    Segment segment = new Segment(1, 0, physics, chain.snapshot(), true, 0, "", 0);
    row = new Row(1, segment, 0, chain.snapshot(), false);
  }

  Row next() {
    int draws = Dynamics.draws(injections.step(dynamics, chain, coin));
    int forced = injections.forced();
    row =
        new Row(
            row.serial() + 1,
            row.segment(),
            row.step() + 1,
            chain.snapshot(),
            false,
            draws,
            forced,
            forced != 0 ? row.step() : row.lastForced());
    return row;
  }

  List<Row> next(int steps) {
    List<Row> rows = new ArrayList<>();
    while (rows.size() < steps) {
      rows.add(next());
    }
    return rows;
  }
}
