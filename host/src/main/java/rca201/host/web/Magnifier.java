package rca201.host.web;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import rca201.core.input.Words;
import rca201.core.lattice.Chain;
import rca201.core.lattice.Configuration;
import rca201.core.lattice.HalfStep;
import rca201.core.lattice.Motion;
import rca201.core.lattice.Side;
import rca201.core.lattice.Soliton;
import rca201.core.lattice.Vacua;
import rca201.core.view.RowPainter;
import rca201.core.view.View;
import rca201.host.serial.RecentSteps.Row;

/** Extracts a few cells and steps around a soliton, for the visitor screen's slow-motion view. */
final class Magnifier {
  private static final int CELLS = 12;
  private static final int STEPS = 9;

  /**
   * A few steps of a few neighbouring sites, which are called cells here and numbered from 0.
   *
   * @param serial the number of the live picture's row on which it ends
   * @param first the site of cell 0
   * @param rows the cells after each whole step, the start included
   * @param halves two for each step
   */
  record Clip(long serial, int first, int sites, List<Painted> rows, List<Half> halves) {}

  /** One row of a clip: each cell's colour index as a digit, and the solitons between cells. */
  record Painted(String inks, List<Wall> walls) {}

  /** A soliton that lies between cell {@code after} and the next cell. */
  record Wall(int after, String kind) {}

  /**
   * One half-step. {@code before} and {@code after} hold a 0 or 1 for each cell, plus the neighbour
   * on each side. Beyond an open end, that neighbour is the draw, or "-" if unused.
   */
  record Half(String before, String after, List<Look> looks) {}

  /** A cell that a half-step updates: whether each neighbour is empty, and whether it flips. */
  record Look(int cell, boolean leftEmpty, boolean rightEmpty, boolean flips) {}

  private final List<Row> rows;
  private final List<Vacua> vacua;
  private final Motion motion;
  private final int sites;
  private final int cells;

  private Magnifier(List<Row> rows) {
    this.rows = rows;
    motion = rows.get(0).segment().physics().motion();
    sites = rows.get(0).configuration().sites();
    cells = Math.min(CELLS, sites);
    vacua =
        rows.stream()
            .map(row -> new Vacua(sites).read(new Chain(row.configuration()), motion))
            .toList();
  }

  /**
   * Returns a clip that ends on the last row, or empty if too few rows are consecutive. Each tap on
   * a ring begins a new segment, so there the clip may end before the latest taps.
   */
  static Optional<Clip> clip(List<Row> recent, View view) {
    Optional<Clip> clip = endingOnLast(recent, view);
    for (int i = recent.size() - 1; clip.isEmpty() && i > 0 && !recent.get(i).afterBreak(); i--) {
      if (RingWatcher.addsPair(recent.get(i - 1), recent.get(i))) {
        clip = endingOnLast(recent.subList(0, i), view);
      }
    }
    return clip;
  }

  private static Optional<Clip> endingOnLast(List<Row> recent, View view) {
    List<Row> rows = recent.subList(Math.max(0, recent.size() - STEPS - 1), recent.size());
    boolean whole =
        rows.size() > STEPS
            && IntStream.range(0, STEPS).allMatch(i -> rows.get(i + 1).follows(rows.get(i)));
    return whole ? Optional.of(new Magnifier(rows).cut(view)) : Optional.empty();
  }

  private Clip cut(View view) {
    int first = chooseFirst();
    List<Half> halves = new ArrayList<>();
    for (int i = 0; i < STEPS; i++) {
      HalfStep.of(rows.get(i).configuration(), motion, rows.get(i + 1).draws())
          .forEach(half -> halves.add(describe(half, first)));
    }
    List<Painted> painted =
        IntStream.rangeClosed(0, STEPS).mapToObj(i -> paint(i, view, first)).toList();
    return new Clip(rows.get(STEPS).serial(), first, sites, painted, halves);
  }

  /**
   * Chooses the clip's first site. It centres on the most isolated soliton, and breaks ties by
   * nearness to the middle. On even rows, it prefers a soliton that is entering at an end.
   */
  private int chooseFirst() {
    boolean prefersEntry = rows.get(STEPS).serial() % 2 == 0;
    return IntStream.range(1, sites)
        .filter(bond -> vacua.get(STEPS / 2).wallAfter(bond) != null)
        .mapToObj(this::firstAround)
        .min(
            Comparator.<Integer, Boolean>comparing(first -> !(prefersEntry && showsEntry(first)))
                .thenComparing(this::clutter)
                .thenComparing(first -> Math.abs(2 * first + cells - sites)))
        .orElse(firstAround(sites / 2));
  }

  private int firstAround(int bond) {
    return Math.max(1, Math.min(sites - cells + 1, bond - cells / 2 + 1));
  }

  private boolean showsEntry(int first) {
    List<Wall> atLast = walls(STEPS, first);
    if (motion.isRing() || !walls(0, first).isEmpty() || atLast.size() != 1) {
      return false;
    }
    boolean movesRight = atLast.get(0).kind().equals(Words.of(Soliton.PLUS));
    return movesRight ? first == 1 : first + cells > sites;
  }

  /** Scores a clip's position: 0 if every row shows exactly one soliton, and higher otherwise. */
  private int clutter(int first) {
    return IntStream.rangeClosed(0, STEPS).map(i -> Math.abs(walls(i, first).size() - 1)).sum();
  }

  private List<Wall> walls(int index, int first) {
    List<Wall> walls = new ArrayList<>();
    for (int cell = 0; cell < cells - 1; cell++) {
      Soliton wall = vacua.get(index).wallAfter(first + cell);
      if (wall != null) {
        walls.add(new Wall(cell, Words.of(wall)));
      }
    }
    return walls;
  }

  private Painted paint(int index, View view, int first) {
    Row row = rows.get(index);
    int phase = row.segment().phaseAt(row.step());
    byte[] inks = new RowPainter(sites).paint(view, new Chain(row.configuration()), motion, phase);
    StringBuilder digits = new StringBuilder();
    IntStream.range(0, cells).forEach(cell -> digits.append(inks[first + cell - 1]));
    return new Painted(digits.toString(), walls(index, first));
  }

  private Half describe(HalfStep half, int first) {
    List<Look> looks = new ArrayList<>();
    for (int site = first; site < first + cells; site++) {
      if (half.updates(site)) {
        boolean leftEmpty = half.neighbour(site, Side.LEFT) == 0;
        boolean rightEmpty = half.neighbour(site, Side.RIGHT) == 0;
        looks.add(new Look(site - first, leftEmpty, rightEmpty, half.flips(site)));
      }
    }
    return new Half(values(half, half.before(), first), values(half, half.after(), first), looks);
  }

  private String values(HalfStep half, Configuration state, int first) {
    StringBuilder values = new StringBuilder();
    for (int site = first - 1; site <= first + cells; site++) {
      int end = site < 1 ? 1 : sites;
      if (motion.isRing() || (site >= 1 && site <= sites)) {
        values.append(state.get(Math.floorMod(site - 1, sites) + 1));
      } else if (half.updates(end)) {
        values.append(half.neighbour(end, site < 1 ? Side.LEFT : Side.RIGHT));
      } else {
        values.append('-');
      }
    }
    return values.toString();
  }
}
