package dev.thinning.selection;

import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.knn.LabelledRows;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Finds the classes that all rows predict and the kept rows no longer do, not even at home. */
public final class LostClasses {
  /** A class is tried at this many of its own rows. */
  public static final int PROBES = 64;

  private final LabelledRows data;
  private final BitSet kept;
  private final int k;
  private final Job job;

  private LostClasses(LabelledRows data, BitSet kept, int k, Job job) {
    this.data = data;
    this.kept = kept;
    this.k = k;
    this.job = job;
  }

  /** Returns those of them that still have a row. The time limit does not apply. */
  public static BitSet outvoted(LabelledRows data, BitSet kept, int k, Job job) {
    LostClasses search = new LostClasses(data, kept, k, job.unlimited());
    int[] keptRows = kept.stream().toArray();
    BitSet suspects = new BitSet();
    Arrays.stream(keptRows).map(data::classOf).forEach(suspects::set);
    // One probe clears nearly every class.
    suspects.andNot(search.winners(suspects, 1, keptRows));
    suspects.andNot(search.winners(suspects, PROBES, keptRows));
    return suspects.isEmpty() ? suspects : search.winners(suspects, PROBES, data.all());
  }

  /**
   * Returns the classes that some voters elect at one of their first few rows, the kept ones first.
   */
  private BitSet winners(BitSet classes, int probesEach, int[] voters) {
    if (classes.isEmpty()) {
      return new BitSet();
    }
    int[] taken = new int[data.classCount()];
    IntArrayList chosen = new IntArrayList();
    IntStream.concat(kept.stream(), IntStream.range(0, data.size()).filter(row -> !kept.get(row)))
        .filter(row -> classes.get(data.classOf(row)))
        .forEachOrdered(
            row -> {
              if (taken[data.classOf(row)]++ < probesEach) {
                chosen.add(row);
              }
            });
    int[] probes = chosen.toArray();
    int[] answers = data.classify(data.space().asQueries(probes), voters, k, job);
    return wonAtHome(Arrays.stream(probes).map(data::classOf).toArray(), answers);
  }

  /** Returns the classes that are the answer at some probe of their own. */
  public static BitSet wonAtHome(int[] classOfProbe, int[] answers) {
    BitSet winners = new BitSet();
    IntStream.range(0, answers.length)
        .filter(i -> answers[i] == classOfProbe[i])
        .forEach(i -> winners.set(answers[i]));
    return winners;
  }
}
