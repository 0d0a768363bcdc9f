package dev.thinning.cli.options;

import picocli.CommandLine.Option;

/** {@code --verbatim}, for the commands that write labels. */
public final class VerbatimOption {
  @Option(
      names = "--verbatim",
      description =
          "Write labels such as +ve as they are. By default they get a space in front, so that no spreadsheet runs them as formulas.")
  private boolean verbatim;

  public boolean isSet() {
    return verbatim;
  }
}
