package rca201.host.web;

import static java.util.Map.entry;

import java.util.Map;

/** The visitor screen's built-in English words, by their keys in the visitor text file. */
final class EnglishText {
  /** The texts whose keys have existed since the first release. */
  static final Map<String, String> BASIC =
      Map.ofEntries(
          entry("language", "en"),
          entry("title", "Order from chance"),
          entry(
              "explanation",
              "The bottom line of the picture is a row of cells. Above it is their past. At both"
                  + " ends, tossed coins send in the travelling walls, called solitons. Nobody can"
                  + " say when the next will come, yet their average is known exactly."),
          entry(
              "ring_explanation",
              "The bottom line of the picture is a ring of cells, cut open. Above it is their past."
                  + " A ring has no ends to let chance in: its travelling walls, called solitons,"
                  + " go round for ever, and none is ever lost."),
          entry("plot", "The average so far, closing in on the prediction"),
          entry("figure", "Walls moving right, in every 100 cells"),
          entry("measured", "counted"),
          entry("predicted", "predicted"),
          entry("waiting", "Waiting for the experiment"));

  /** The words of the magnifier, the coins, the figure's closeness and the taps. */
  static final Map<String, String> EXPLAINING =
      Map.ofEntries(
          entry("now", "now"),
          entry("past", "earlier"),
          entry("coins", "A coin that lands on gold sends in a wall."),
          entry("magnifier", "A snapshot, close up and in slow motion"),
          entry("snapshot", "snapshot"),
          entry("full", "full"),
          entry("empty", "empty"),
          entry("wall", "wall"),
          entry(
              "beat", "This is a wall: on its left and right, the cells blink to different beats."),
          entry("no_wall", "There is no wall here. Watch how these cells blink."),
          entry("edge", "The last cell lacks a neighbour, so a tossed coin stands in for it."),
          entry("look_first", "Every second cell looks left and right: are both neighbours empty?"),
          entry("look_second", "Now the other cells take their turn to look."),
          entry("flip", "If they are, the cell flips: full turns empty, and empty turns full."),
          entry("rule", "That is the only rule: two empty neighbours, and a cell flips."),
          entry("faster", "Faster now. No cell ever moves, and yet the wall does!"),
          entry("allowed", "chance allows"),
          entry("close", "As close as chance allows. The longer we count, the closer they get."),
          entry("early", "Too early to tell: the count has only just begun."),
          entry("unusual", "Further apart than usual. Chance does that now and then."),
          entry("wrong", "This run does not agree with the prediction. Something is wrong."),
          entry("stirred", "Visitors' walls are not chance, so counting waits until all is calm."),
          entry("behind", "The count is catching up with the experiment."),
          entry("tap", "Tap to send in a wall"),
          entry("yours", "yours"));

  /** The texts whose keys were added after release 1.1.0. */
  static final Map<String, String> LATER =
      Map.ofEntries(
          entry(
              "colours",
              "The three colours are three beats of blinking. A wall is where two of them meet."),
          entry(
              "colours_walls",
              "Here only walls are drawn, coloured by their direction, and white where they meet."),
          entry("colours_cells", "Here the full cells are lit, and the empty ones are dark."),
          entry("gold", "Coins that have landed on gold"),
          entry("gold_close", "As close as chance allows. Taps cannot spoil this count."),
          entry("tap_ring", "Tap to add two walls"),
          entry("mirror", "mirror"),
          entry("paused", "paused"),
          entry("backwards", "running backwards"),
          entry("restarted", "cleared: a new start"),
          entry("not_live", "No experiment is running here. This is a stored log."));

  private EnglishText() {}
}
