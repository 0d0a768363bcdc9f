package dev.thinning.cli.verify;

import dev.thinning.Guarantee;
import dev.thinning.Internals;
import dev.thinning.KnnModel;
import dev.thinning.ModelCheck;
import dev.thinning.ReferenceSet;
import dev.thinning.RunOptions;
import dev.thinning.files.Table;
import dev.thinning.input.Quotes;
import dev.thinning.input.Words;
import dev.thinning.model.Pedigree;
import java.io.PrintWriter;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks what a model says of itself, apart from its promise of the same answers. */
record ModelClaims(KnnModel model, Table full, PrintWriter out) {
  /** A distance in doubles may be this much further than the true one, relative to its size. */
  private static final double ROUNDING = 1e-12;

  private Pedigree pedigree() {
    return Internals.partsOf(model).pedigree();
  }

  /** Says what is compared. */
  void announce() {
    out.println(
        Quotes.printable(
            Words.format("Model:    %s, by %s", Words.count(model.size(), "row"), model.method())));
    out.println(
        Words.format("Full:     %s", Words.count(full.size(), "row"))
            + (full.droppedRows() > 0
                ? Words.format(", without %,d that lack a value", full.droppedRows())
                : ""));
    if (full.size() != pedigree().trainingRows()) {
      out.println(
          Words.format(
              "Warning: the model was made from %s, so this may be another file.",
              Words.count(pedigree().trainingRows(), "row")));
    }
    out.println();
  }

  /** Prints whether any cover holds, and returns false if it does not. */
  boolean holdsCover() {
    if (pedigree().cover().isEmpty()) {
      return true;
    }
    double[] distances =
        model.explain(full.features(), RunOptions.defaults()).stream()
            .mapToDouble(answer -> answer.neighbors().get(0).distance())
            .toArray();
    int farthest =
        IntStream.range(0, distances.length)
            .reduce((a, b) -> distances[b] > distances[a] ? b : a)
            .orElseThrow();
    double cover = pedigree().cover().getAsDouble();
    boolean holds = distances[farthest] <= cover * (1 + ROUNDING);
    out.println(
        Words.format(
            "Cover: the row furthest from the model's, at %s, is %.6g away, which is %s the promised %s.",
            full.place(farthest), distances[farthest], holds ? "within" : "beyond", cover));
    return holds;
  }

  /**
   * Prints how the model does on some queries, or else on the full rows. Returns false if it has
   * kept rows that those lack, or changes an answer although it promises not to.
   */
  boolean passesSample(@Nullable Table given) {
    ReferenceSet all = full.toReferenceSet();
    boolean labelled =
        given != null
            && IntStream.of(given.labels()).filter(label -> label >= 0).count() == given.size();
    ModelCheck check =
        given == null
            ? model.check(all)
            : labelled
                ? model.check(all, given.toReferenceSet())
                : model.check(all, given.features());
    out.println(check);
    out.println();
    out.println(
        Standing.SAMPLE
            + (given == null
                ? "the training rows were the queries, which flatters the accuracies. Give new rows with --queries."
                : "only the rows of --queries were tried."));
    out.println("The model's promise: " + Quotes.printable(model.promise()));
    int foreign =
        pedigree().learned() ? 0 : new Verifier(full, model, true).subset().foreign().size();
    if (foreign > 0) {
      out.println(
          Words.format(
              "The model has %s that the full file lacks or labels otherwise.",
              Words.count(foreign, "row")));
    }
    return foreign == 0 && (model.guarantee() != Guarantee.EXACT || check.changed() == 0);
  }
}
