package dev.thinning.cli.options;

import dev.thinning.files.InputException;
import dev.thinning.input.ClassNames;
import dev.thinning.input.Quotes;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns the options that name classes into settings of a text form. A name may hold commas. */
public final class ClassArguments {

  private static final Pattern WHOLE = Pattern.compile("\\s*([\\d.]+%?)\\s*,");
  private static final Pattern OF_CLASS =
      Pattern.compile("\\s*(.+?)\\s*=\\s*(-?[\\d.]+(?:%|[eE][+-]?\\d+)?)\\s*(?:,|$)");

  private ClassArguments() {}

  /** Reads 5%, or a=300,b=10%, or 5%,a=300. */
  static String sizes(String keep) {
    if (!keep.contains("=")) {
      return keep.strip();
    }
    Matcher whole = WHOLE.matcher(keep);
    boolean both = whole.lookingAt();
    return (both ? whole.group(1) + ";" : "")
        + byClass(
            keep,
            both ? whole.end() : 0,
            "--keep takes sizes such as 5%, 'a=300,b=10%' or '5%,a=300'");
  }

  /** Reads balanced, or a=3,b=1. */
  static String weights(String text) {
    return text.strip().equalsIgnoreCase("balanced")
        ? text
        : byClass(text, 0, "--class-weights takes balanced, or weights such as 'a=3,b=1'");
  }

  private static String byClass(String text, int from, String usage) {
    StringJoiner values = new StringJoiner(";");
    Matcher part = OF_CLASS.matcher(text);
    int at = from;
    do {
      if (!part.region(at, text.length()).lookingAt()) {
        throw new InputException(usage + ", not " + Quotes.quote(text));
      }
      values.add(ClassNames.escape(part.group(1)) + ":" + part.group(2));
      at = part.end();
    } while (at < text.length());
    return values.toString();
  }

  static String names(List<String> arguments, List<String> classes) {
    return split(arguments, classes).map(ClassNames::escape).collect(Collectors.joining(";"));
  }

  /** Takes each argument as a class if there is one of that name, and otherwise as a list. */
  public static Stream<String> split(List<String> arguments, List<String> classes) {
    return arguments.stream()
        .flatMap(
            text ->
                classes.contains(text)
                    ? Stream.of(text)
                    : Stream.of(text.split(",", -1)).map(String::strip));
  }
}
