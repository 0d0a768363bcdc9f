package dev.thinning.cli.predict;

import dev.thinning.Internals;
import dev.thinning.KnnModel;
import dev.thinning.Prediction;
import dev.thinning.RunOptions;
import dev.thinning.files.DelimitedWriter;
import dev.thinning.files.FileInternals;
import dev.thinning.files.InputException;
import dev.thinning.files.Table;
import dev.thinning.files.internal.text.LineWriter;
import dev.thinning.input.Features;
import dev.thinning.input.Words;
import dev.thinning.model.ModelParts;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Answers batches of queries, with a line for each of the file's rows, and counts how that went.
 */
final class Answers {
  private static final int DENSE_VALUES = 1 << 20;

  private final KnnModel model;
  private final AnswerOptions wanted;
  private final RunOptions options;
  private final int[] labels;
  private final OptionalDouble maxNovelty;

  /** Each possible answer, and the same as a cell of CSV. The classes come first. */
  private final List<String> words;

  private final List<String> cells;
  private final String header;
  private final BitSet given = new BitSet();
  private long lines;
  private long dropped;
  private long labelled;
  private long ofOtherClasses;
  private long right;
  private long tooFar;
  private long tooStrange;

  /** Takes what makes a user's text fit for where the lines go. */
  Answers(KnnModel model, AnswerOptions wanted, RunOptions options, UnaryOperator<String> safe) {
    this.model = Internals.withoutMarkers(model);
    this.wanted = wanted;
    this.options = options;
    labels = model.labels();
    maxNovelty = wanted.maxNovelty();
    words = wanted.answersOf(model);
    cells =
        words.stream()
            .map(safe)
            .map(word -> toCell(wanted.isVerbatim() ? word : DelimitedWriter.inert(word)))
            .toList();
    header =
        model.classes().stream()
            .map(name -> toCell("p(" + safe.apply(name) + ")"))
            .collect(Collectors.joining(",", "label,", model.hasNovelty() ? ",novelty\n" : "\n"));
  }

  private static String toCell(String word) {
    StringWriter line = new StringWriter();
    try {
      new DelimitedWriter(line, ',').write(List.of(word));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.toString().substring(0, line.getBuffer().length() - 1);
  }

  /**
   * Returns the lines for the next batch. A dropped row gets an empty one, so that they still
   * match.
   */
  String to(Table batch) {
    StringBuilder text = new StringBuilder(lines == 0 && wanted.wantsProbabilities() ? header : "");
    long end = lines + batch.size() + batch.droppedRows();
    Features rows = FileInternals.inPlace(batch);
    boolean plain =
        !wanted.wantsProbabilities() && words.size() == labels.length && !rows.isSparse();
    int[] answers = plain ? ask(batch, () -> predict(rows)) : new int[0];
    List<Prediction> details = plain ? List.of() : ask(batch, () -> explain(rows));
    int[] truth = batch.labels();
    for (int row = 0; row < batch.size(); row++) {
      skipTo(batch.rowInFile(row), text);
      int answer = plain ? Arrays.binarySearch(labels, answers[row]) : answerOf(details.get(row));
      given.set(answer);
      right += truth.length > 0 && truth[row] == answer ? 1 : 0;
      text.append(cells.get(answer));
      if (wanted.wantsProbabilities()) {
        DoubleStream.concat(
                DoubleStream.of(details.get(row).probabilities()),
                details.get(row).novelty().stream())
            .forEach(share -> text.append(',').append(share));
      }
      text.append('\n');
      lines++;
    }
    skipTo(end, text);
    labelled += FileInternals.labelledRows(batch);
    ofOtherClasses +=
        FileInternals.labelledRows(batch) - IntStream.of(truth).filter(label -> label >= 0).count();
    return text.toString();
  }

  private int[] predict(Features rows) {
    return inParts(rows)
        .map(part -> model.predict(part, options))
        .flatMapToInt(IntStream::of)
        .toArray();
  }

  private List<Prediction> explain(Features rows) {
    return rows.isSparse() && model.hasNovelty()
        ? IntStream.range(0, rows.size())
            .mapToObj(rows::sparseRow)
            .map(row -> model.explain(row.places(), row.values()))
            .toList()
        : inParts(rows).flatMap(part -> model.explain(part, options).stream()).toList();
  }

  /** A batch of sparse rows may be too large to make dense at once. */
  private static Stream<double[][]> inParts(Features rows) {
    int most = Math.max(1, DENSE_VALUES / rows.dimension());
    return IntStream.iterate(0, from -> from < rows.size(), from -> from + most)
        .mapToObj(
            from ->
                rows.asList()
                    .subList(from, Math.min(rows.size(), from + most))
                    .toArray(double[][]::new));
  }

  /** The model knows a query only by its place in the batch, so a refused one is looked for. */
  private <T> T ask(Table batch, Supplier<T> question) {
    try {
      return question.get();
    } catch (IllegalArgumentException refusal) {
      for (int row = 0; row < batch.size(); row++) {
        try {
          model.predict(batch.rows().get(row));
        } catch (IllegalArgumentException e) {
          throw new InputException(batch.place(row) + ": " + e.getMessage());
        }
      }
      throw refusal;
    }
  }

  private int answerOf(Prediction prediction) {
    if (prediction.neighbors().get(0).distance()
        > wanted.maxDistance().orElse(Double.POSITIVE_INFINITY)) {
      tooFar++;
      return labels.length;
    }
    if (prediction.novelty().orElse(0) > maxNovelty.orElse(1)) {
      tooStrange++;
      return labels.length;
    }
    return Arrays.binarySearch(labels, prediction.label());
  }

  private void skipTo(long line, StringBuilder text) {
    for (; lines < line; lines++, dropped++) {
      text.append(
              ","
                  .repeat(
                      wanted.wantsProbabilities()
                          ? labels.length + (model.hasNovelty() ? 1 : 0)
                          : 0))
          .append('\n');
    }
  }

  /** Returns, as clauses, what the user should know of the lines so far. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (dropped > 0) {
      warnings.add(
          "the line is empty for " + Words.count(dropped, "row") + " with a missing value");
    }
    if (labelled > 0 && ofOtherClasses == labelled) {
      warnings.add(
          "no query's label is a class of the model, so the columns may be out of step, as after an id; if so, name the features with --features");
    }
    if (!wanted.isVerbatim()) {
      LineWriter.formulaWarning(given.stream().mapToObj(words::get).sorted().toList())
          .ifPresent(warnings::add);
    }
    if (wanted.wantsProbabilities() || maxNovelty.isPresent()) {
      warnings.addAll(Internals.doubtsAboutCalibration(model));
    }
    ModelParts parts = Internals.partsOf(model);
    if (tooFar > 0
        && parts.pedigree().cover().isEmpty()
        && model.size() < parts.pedigree().trainingRows()) {
      warnings.add(
          "this model has no --cover, so a query beyond --max-distance may lie right on a training row");
    }
    return warnings;
  }

  /** Words the accuracy, if any query had a label. */
  Optional<String> accuracy() {
    return labelled == 0
        ? Optional.empty()
        : Optional.of(
            Words.format(
                    "Accuracy: %.2f%% (%,d of the %,d rows that have a label).",
                    100.0 * right / labelled, right, labelled)
                + (ofOtherClasses > 0
                    ? Words.format(" The model has no class for %,d of them.", ofOtherClasses)
                    : "")
                + (tooFar > 0 ? " An answer beyond --max-distance counts as wrong." : "")
                + (tooStrange > 0
                    ? Words.format(
                        " --unknown refused %s, and that counts as wrong.",
                        Words.count(tooStrange, "row"))
                    : ""));
  }
}
