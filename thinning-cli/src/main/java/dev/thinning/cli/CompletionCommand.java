package dev.thinning.cli;

import java.util.Locale;
import java.util.regex.Pattern;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code thin completion}. */
@Command(
    name = "completion",
    description = "Prints a script that completes commands and options in bash and zsh.",
    footer = "%nExample:%n  source <(thin completion)")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class CompletionCommand implements Runnable {
  /** Picocli lists an enum's constants in capitals, which is not how anyone types them. */
  private static final Pattern CHOICES = Pattern.compile("(?<=_option_args=).*");

  @Spec private CommandSpec spec;

  @Override
  public void run() {
    String script = AutoComplete.bash(spec.root().name(), spec.root().commandLine());
    spec.commandLine()
        .getOut()
        .print(
            CHOICES
                .matcher(script)
                .replaceAll(choices -> choices.group().toLowerCase(Locale.ROOT)));
  }
}
