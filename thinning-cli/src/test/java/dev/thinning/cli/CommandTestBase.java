package dev.thinning.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.thinning.cli.output.ExitCodes;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands in a scratch directory. */
abstract class CommandTestBase {
  static final Path DATASETS = Path.of("..", "datasets");
  static final String LINE = "x,kind\n0,a\n1,a\n2,a\n3,b\n4,b\n";

  @TempDir Path directory;

  record Run(int status, String out, String err) {
    Run succeeded() {
      assertThat(status).as(out + err).isZero();
      assertThat(err).isEmpty();
      return this;
    }

    void refused(String... causes) {
      assertThat(status).as(out + err).isEqualTo(ExitCodes.BAD_INPUT);
      assertThat(err).hasLineCount(1).contains(causes).doesNotContain("Exception");
    }
  }

  static Run thin(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    int status = Thin.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Run(status, out.toString(), err.toString());
  }

  /** Prepares a command in a JVM of its own, with one option. */
  static ProcessBuilder process(String jvmOption, String... arguments) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> words = new ArrayList<>(List.of(java, jvmOption));
    // Such a run is short, so it optimises as little as this JVM does.
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.matches("-XX:\\w*(Inline|Tier4).*"))
        .forEach(words::add);
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), Thin.class.getName()));
    words.addAll(List.of(arguments));
    return new ProcessBuilder(words);
  }

  Path file(String name) {
    return directory.resolve(name);
  }

  Path file(String name, String content) throws IOException {
    return Files.writeString(file(name), content);
  }

  JsonObject json(String name) throws IOException {
    return JsonParser.parseString(Files.readString(file(name))).getAsJsonObject();
  }
}
