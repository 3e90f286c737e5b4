package rca201.io.staff.internal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import rca201.core.input.BadInputException;

/**
 * A staff setting that cannot be applied, such as a playlist whose scene has left the config.
 *
 * @param why the complaint, which begins with the setting's label on the staff page
 * @param texts the items that are left out; for a list, the others are still applied
 */
public record Unfit(String why, List<String> texts) {
  /** Tries each setting alone with a check that throws {@link BadInputException}. */
  public static Map<String, Unfit> in(StaffSettings settings, Consumer<StaffSettings> check) {
    Map<String, Unfit> found = new TreeMap<>();
    if (complaint(settings, check).isEmpty()) {
      return found;
    }
    settings
        .values()
        .forEach(
            (name, texts) ->
                complaint(alone(name, texts), check)
                    .ifPresent(
                        why -> found.put(name, new Unfit(why, leftOut(name, texts, check)))));
    return found;
  }

  private static List<String> leftOut(
      String name, List<String> texts, Consumer<StaffSettings> check) {
    if (StaffKey.at(name).filter(StaffKey::isList).isEmpty()) {
      return texts;
    }
    Map<Boolean, List<String>> fits =
        texts.stream()
            .collect(
                Collectors.partitioningBy(
                    text -> complaint(alone(name, List.of(text)), check).isEmpty()));
    boolean restFits = complaint(alone(name, requireNonNull(fits.get(true))), check).isEmpty();
    return restFits ? requireNonNull(fits.get(false)) : texts;
  }

  private static StaffSettings alone(String name, List<String> texts) {
    return new StaffSettings(
        Map.of(name, texts), Map.of(name, StaffKey.at(name).map(StaffKey::label).orElse(name)));
  }

  private static Optional<String> complaint(StaffSettings settings, Consumer<StaffSettings> check) {
    try {
      check.accept(settings);
      return Optional.empty();
    } catch (BadInputException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }
}
