package dev.thinning.files.internal.text;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.text.RecordSplitter.Fields;
import dev.thinning.work.Job;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the next batch of records on one thread while another handles the last. Records and faults
 * still arrive in the file's order.
 */
final class ReadAhead {
  /** The characters in a batch, which should stay in the cache until it is handled. */
  private static final int BATCH = 1 << 17;

  /** What a cell weighs beside its characters, so that empty ones fill a batch too. */
  private static final int CELL = 8;

  private final RecordSplitter splitter;
  private final Predicate<Fields> handler;
  private List<Fields> next = new ArrayList<>();
  private boolean ended;
  private boolean stopped;
  private @Nullable Exception fault;

  private ReadAhead(RecordSplitter splitter, Predicate<Fields> handler) {
    this.splitter = splitter;
    this.handler = handler;
  }

  /** Hands over each record until the handler returns false, and returns whether it never did. */
  static boolean forEach(RecordSplitter splitter, TextFile text, Predicate<Fields> handler)
      throws IOException {
    if (!text.isLive()) {
      return new ReadAhead(splitter, handler).run(Job.withThreads(text.readers()));
    }
    // A record must not wait for others to fill its batch.
    for (Fields fields = splitter.next(); fields != null; fields = splitter.next()) {
      if (!handler.test(fields)) {
        return false;
      }
    }
    return true;
  }

  private boolean run(Job job) throws IOException {
    cut();
    while (!ended && !stopped) {
      List<Fields> batch = next;
      List<Runnable> steps = List.of(() -> handle(batch), this::cut);
      job.forEach(steps.size(), () -> step -> steps.get(step).run());
    }
    handle(next);
    if (!stopped && fault instanceof IOException e) {
      throw e;
    }
    if (!stopped && fault instanceof InputException e) {
      throw e;
    }
    return !stopped;
  }

  private void cut() {
    List<Fields> batch = new ArrayList<>();
    try {
      for (long weight = 0; weight < BATCH && !ended; ) {
        Fields fields = splitter.next();
        if (fields == null) {
          ended = true;
        } else {
          batch.add(fields);
          weight += weigh(fields);
        }
      }
    } catch (IOException | InputException e) {
      fault = e;
      ended = true;
    }
    next = batch;
  }

  private static long weigh(Fields fields) {
    long weight = CELL;
    for (int i = 0; i < fields.cells().size(); i++) {
      weight += CELL + fields.cells().get(i).length();
    }
    return weight;
  }

  private void handle(List<Fields> batch) {
    for (int i = 0; i < batch.size() && !stopped; i++) {
      if (!handler.test(batch.get(i))) {
        stopped = true;
      }
    }
  }
}
