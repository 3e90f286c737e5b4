package rca201.host.lab;

import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Joins ES modules into one script, since a page on disk may load no other file and the build has
 * no Node. It knows the two forms of import and the one of export that the lab is written in.
 */
final class Bundle {
  private static final String ENGINE = "engine.js";
  private static final Pattern IMPORT =
      Pattern.compile("(?m)^import (?:\\* as (\\w+)|(\\{[\\w\\s,]*})) from \"\\./([\\w.-]+)\";$");
  private static final Pattern EXPORT =
      Pattern.compile("(?m)^export ((?:async )?(?:class|function|const) (\\w+))");

  private final StringBuilder script = new StringBuilder("\"use strict\";\nconst modules = {};\n");
  private final Set<String> added = new HashSet<>();

  private Bundle() {}

  static String of(String entry) {
    Bundle bundle = new Bundle();
    bundle.add(entry);
    return bundle.script.toString();
  }

  /** Adds a module after those that it imports. */
  private void add(String name) {
    if (!added.add(name)) {
      return;
    }
    String source = Parts.read(name);
    // TeaVM writes the engine as CommonJS.
    String body = name.equals(ENGINE) ? source + "\nreturn exports;" : linked(source);
    script.append("modules[\"" + name + "\"] = ((exports) => {\n" + body + "\n})({});\n");
  }

  private String linked(String source) {
    IMPORT.matcher(source).results().forEach(found -> add(found.group(3)));
    String exported =
        EXPORT.matcher(source).results().map(found -> found.group(2)).collect(joining(", "));
    String body = IMPORT.matcher(source).replaceAll("const $1$2 = modules[\"$3\"];");
    return EXPORT.matcher(body).replaceAll("$1") + "return { " + exported + " };";
  }
}
