package dev.thinning.files.internal.table;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Numbers;
import dev.thinning.files.internal.Refusals;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.Convention;
import dev.thinning.files.internal.format.Format;
import dev.thinning.files.internal.format.FormatHints;
import dev.thinning.files.internal.packing.LivePipe;
import dev.thinning.files.internal.packing.Source;
import dev.thinning.files.internal.text.DelimitedFormat;
import dev.thinning.files.internal.text.HeaderGuess;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes one file through the steps of reading: whole, or a batch at a time. */
public record TableLoader(
    FormatHints hints, int titles, Gaps gaps, Function<Format, Plan> planner) {
  private static final String LABEL_NAMES = "(?i)label|class|target|category|outcome";

  /** So many records show whether a file is read from the right line. */
  private static final int TRIAL_RECORDS = 64;

  private static final int BATCH_RECORDS = 8192;

  /** How long the start of a pipe that makes no sense is given to explain itself. */
  private static final long PATIENCE_MILLIS = 2000;

  /** The columns to read, and the categories and classes to give them if those are settled. */
  public record Plan(ColumnSelection columns, @Nullable Convention convention) {
    public Plan(Convention own) {
      this(own.columns(), own);
    }
  }

  private interface Reading<T> {
    T run() throws IOException;
  }

  /** Ends a trial. */
  private static final class Enough extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** Reads a file. It skips the titles if the file has them, as the one that it goes with did. */
  public Loaded load(Path file) throws IOException {
    return naming(
        file,
        () -> {
          Source source = Source.of(file);
          return new Pass(source, belowAnyTitles(source)).load();
        });
  }

  /**
   * Reads a file that goes with another in batches. That of a pipe ends whenever it falls silent.
   */
  public void stream(Path file, Consumer<Loaded> batches) throws IOException {
    naming(
        file,
        () -> {
          Optional<InputStream> in = Source.openPipe(file);
          if (in.isEmpty()) {
            return stream(Source.of(file), batches);
          }
          try (LivePipe pipe = new LivePipe(in.get())) {
            // Labels from another file must first be counted against the rows.
            if (hints.labelFile() != null || !pipe.holdsLines()) {
              return stream(Source.of(pipe.takeAll()), batches);
            }
            Pass pass = awaitStart(pipe);
            pipe.startTaking(() -> pass.builder.flush(pass.to(batches)));
            return pass.stream(BATCH_RECORDS, batches);
          }
        });
  }

  private Pass stream(Source source, Consumer<Loaded> batches) throws IOException {
    Pass pass = new Pass(source, belowAnyTitles(source));
    return pass.stream(BATCH_RECORDS, batches);
  }

  private static <T> T naming(Path file, Reading<T> reading) throws IOException {
    String name = Source.isStandardInput(file) ? "standard input" : file.toString();
    try {
      return reading.run();
    } catch (InputException e) {
      throw new InputException(name + ": " + e.getMessage());
    } catch (CharacterCodingException e) {
      throw new InputException(name + ": the text is damaged, or needs another --encoding");
    }
  }

  /** Waits until enough lines have come to show how they are read. */
  private Pass awaitStart(LivePipe pipe) throws IOException {
    pipe.awaitMoreThan(0, Long.MAX_VALUE);
    for (long patience = PATIENCE_MILLIS; ; ) {
      int seen = pipe.visible();
      long start = System.nanoTime();
      try {
        Source source = Source.of(pipe);
        FormatHints syntax = belowAnyTitles(source);
        new Pass(source, syntax).tryOut();
        return new Pass(source, syntax);
      } catch (InputException e) {
        if (patience <= 0
            || !pipe.awaitMoreThan(seen, Refusals.lacksRows(e) ? Long.MAX_VALUE : patience)) {
          throw e;
        }
        patience -=
            Refusals.lacksRows(e)
                ? 0
                : 1 + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
      }
    }
  }

  /** Skipping a header or a row would be silent, so the file is first tried as it is. */
  private FormatHints belowAnyTitles(Source source) throws IOException {
    if (titles == 0) {
      return hints;
    }
    try {
      Pass whole = new Pass(source, hints);
      whole.tryOut();
      if (!whole.format.firstLine().equals(hints.habits().title())) {
        return hints;
      }
    } catch (InputException e) {
      if (startsWithHeader(source)) {
        throw e;
      }
    }
    return hints.skipping(titles);
  }

  private boolean startsWithHeader(Source source) throws IOException {
    try {
      Format format = Formats.recognise(source, hints).format();
      return !format.firstLine().equals(hints.habits().title())
          && format.layout().named()
          && hints.precedent().holdsName(format.layout().names());
    } catch (InputException unclear) {
      return false;
    }
  }

  /** One reading of the file, from a line that has been settled. */
  private final class Pass {
    private final Formats.Found file;
    private final Format format;
    private final FormatHints syntax;
    private final Plan plan;
    private final TableBuilder builder;
    private boolean started;

    /**
     * What the taker of the batches threw, which a format's library would take for a fault of the
     * file.
     */
    private @Nullable RuntimeException thrownByTaker;

    Pass(Source source, FormatHints syntax) throws IOException {
      this.syntax = syntax;
      file = Formats.recognise(source, syntax);
      format = file.format();
      try {
        plan = planner.apply(format);
      } catch (InputException e) {
        throw withOtherReading(e);
      }
      // Only a header confirms that the file is read from the right line.
      boolean doubtful = syntax.skippedLines() != hints.skippedLines() && !format.layout().named();
      String skipped =
          "the first "
              + (titles == 1 ? "line was" : titles + " lines were")
              + " skipped, as in the training file";
      builder = new TableBuilder(file, plan, gaps, syntax, doubtful ? List.of(skipped) : List.of());
    }

    Loaded load() throws IOException {
      return toLoaded(advising(builder::build));
    }

    Pass stream(int batchSize, Consumer<Loaded> batches) throws IOException {
      return advising(
          () -> {
            builder.stream(batchSize, to(batches));
            return this;
          });
    }

    /** Reads the first records, to see whether they can be read. */
    void tryOut() throws IOException {
      try {
        stream(
            TRIAL_RECORDS,
            batch -> {
              throw new Enough();
            });
      } catch (Enough passed) {
        return;
      }
    }

    Consumer<Content> to(Consumer<Loaded> batches) {
      return content -> {
        try {
          batches.accept(toLoaded(content));
        } catch (RuntimeException e) {
          thrownByTaker = e;
          throw e;
        }
      };
    }

    private <T> T advising(Reading<T> reading) throws IOException {
      try {
        return reading.run();
      } catch (UncheckedIOException e) {
        throw e.getCause();
      } catch (InputException e) {
        if (thrownByTaker != null) {
          throw thrownByTaker;
        }
        throw withOtherReading(e);
      }
    }

    private InputException withOtherReading(InputException refusal) {
      return format
          .own()
          .otherReading()
          .filter(any -> !Refusals.lacksRows(refusal) || !file.source().isLive())
          .map(other -> new InputException(refusal.getMessage() + ". " + other))
          .orElse(refusal);
    }

    private Loaded toLoaded(Content content) {
      if (!started
          && format.own() instanceof DelimitedFormat
          && syntax.header() == null
          && !format.layout().named()) {
        boolean isHeader =
            (!syntax.precedent().isForQueries()
                    && syntax.labelFile() == null
                    && startsWithLabelsName(content))
                || (plan.convention != null
                    && startsWithNames(content, plan.convention.featureNames()));
        if (isHeader) {
          throw HeaderGuess.ambiguous(format.place(content.records().applyAsInt(0)));
        }
      }
      started = true;
      try {
        return Loaded.of(file, content, syntax);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Queries follow another file, whose features may have been named by numbers. */
  private static boolean startsWithNames(Content table, List<String> known) {
    double[] names = known.stream().mapToDouble(Numbers::parse).toArray();
    return !table.rows().isEmpty() && Arrays.equals(names, table.rows().get(0));
  }

  /** Features may be named by numbers, such as wavelengths. The label's name then gives it away. */
  private static boolean startsWithLabelsName(Content table) {
    int[] labels = table.labels();
    if (labels.length < 2 || Arrays.stream(labels).skip(1).anyMatch(other -> other == labels[0])) {
      return false;
    }
    String first = table.convention().classes().get(labels[0]);
    double[] row = table.rows().get(0);
    boolean ascending =
        row.length > 2 && IntStream.range(1, row.length).allMatch(i -> row[i - 1] < row[i]);
    return Numbers.isText(first) && (ascending || first.matches(LABEL_NAMES));
  }
}
