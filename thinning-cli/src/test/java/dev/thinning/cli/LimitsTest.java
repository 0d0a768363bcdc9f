package dev.thinning.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Feeds endless input to a process with a small heap. */
@Timeout(300)
class LimitsTest extends CommandTestBase {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "x,k/1,a/ | 1 | false | line 3 is too long",
        "x,k/1,\"a/ | 2,b/ | false | line 2: a quote is never closed",
        "1 1:1/2 2000000000:1/ | 1 1:1/ | false | line 2: the index",
        "1 150000:1/ | 1 1:1/ | false | the table is too large",
        "a,b,c,d,e,f,g,k/ | 1,2,3,4,5,6,7,a/ | true | the table is too large",
        "x,k/1,a/ | / | true | there is no row in",
        "@relation r/ | % again/ | true | there is no row in"
      })
  void endlessInputIsRefusedWithItsCause(
      String start, String repeated, boolean zipped, String cause)
      throws IOException, InterruptedException {
    Process thin = process("-Xmx128m", "reduce", "-").redirectError(file("err").toFile()).start();
    byte[] block = repeated.replace('/', '\n').repeat(50_000).getBytes(UTF_8);
    try (OutputStream out =
        zipped ? new GZIPOutputStream(thin.getOutputStream()) : thin.getOutputStream()) {
      out.write(start.replace('/', '\n').getBytes(UTF_8));
      while (thin.isAlive()) {
        out.write(block);
      }
    } catch (IOException hungUp) {
      thin.waitFor();
    }
    new Run(thin.waitFor(), "", Files.readString(file("err"))).refused("limit", cause);
  }
}
