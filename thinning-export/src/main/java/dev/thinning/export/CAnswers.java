package dev.thinning.export;

import dev.thinning.Metric;
import dev.thinning.compression.Calibration;
import java.util.Locale;

/**
 * Writes the functions of a header that turn distances into answers, in the notation of {@link
 * CFunctions}.
 */
final class CAnswers {
  private final Blueprint plan;
  private final StringBuilder text = new StringBuilder();

  /** What ends the names of the functions that take the model's own precision. */
  private final String suffix;

  private final String real;

  CAnswers(Blueprint plan) {
    this.plan = plan;
    suffix = plan.inDoubles() ? "_double" : "";
    real = CText.type(plan.constants.real());
    add(
        """

        /* Returns the label of the class in some place, which is -1 for none. */
        static inline int thin_label(int place) {
          return place < 0 ? THIN_NO_ANSWER : %s;
        }
        """,
        plan.has("labels") ? "thin_model.labels[place]" : "place");
    if (plan.model.hasNovelty()) {
      addNearestOfEachClass();
      addCalibratedProbabilities();
      addNovelty();
    } else {
      addVote();
    }
    if (plan.inDoubles()) {
      addTwinsForFloats();
    }
  }

  private void add(String code, Object... parts) {
    text.append(String.format(Locale.ROOT, code, parts));
  }

  private void addVote() {
    add(
        """

        /* Counts the votes of the nearest rows, and returns the winner's place. Ties go to the earlier. */
        static inline int thin_vote(const thin_real *x, thin_real *votes) {
          enum { THIN_K = %d };
          thin_real point[THIN_AXES], distances[THIN_K];
          int classes[THIN_K], winner = 0;
          thin_pose(x, point);
          for (int n = 0; n < THIN_K; n++) {
            distances[n] = (thin_real)INFINITY;
            classes[n] = -1;
          }
          for (int i = 0; i < THIN_ROWS; i++) {
            thin_real distance = thin_distance(point, i);
            int place = thin_model.row_classes[i];
            if (!(distance < distances[THIN_K - 1])) continue;
            int n = THIN_K - 1;
            for (; n > 0 && distance < distances[n - 1]; n--) {
              distances[n] = distances[n - 1];
              classes[n] = classes[n - 1];
            }
            distances[n] = distance;
            classes[n] = place;
          }
          for (int c = 0; c < THIN_CLASSES; c++) votes[c] = 0;
          if (classes[THIN_K - 1] < 0) return -1;
        %s  for (int c = 1; c < THIN_CLASSES; c++) winner = votes[c] > votes[winner] ? c : winner;
          return winner;
        }

        static inline int thin_predict%s(const %s *x) {
          thin_real votes[THIN_CLASSES];
          return thin_label(thin_vote(x, votes));
        }

        static inline int thin_probabilities%3$s(const %4$s *x, %4$s *p) {
          thin_real total = 0;
          int winner = thin_vote(x, p);
          for (int c = 0; c < THIN_CLASSES; c++) total += p[c];
          for (int c = 0; c < THIN_CLASSES; c++) p[c] = winner < 0 ? (thin_real)NAN : p[c] / total;
          return thin_label(winner);
        }
        """,
        plan.model.k(), counting(), suffix, real);
  }

  private String counting() {
    if (!plan.isWeighted()) {
      return "  for (int n = 0; n < THIN_K; n++) votes[classes[n]] += 1;\n";
    }
    String length =
        plan.has(Metric.HAVERSINE)
            ? "asin#(fmin#(1, sqrt#(distances[n]) / 2))"
            : plan.has(Metric.EUCLIDEAN) ? "sqrt#(distances[n])" : "distances[n]";
    return """
          for (int n = 0; n < THIN_K; n++) { /* If some rows touch the query, only those count. */
            votes[classes[n]] += distances[0] > 0 ? 1 / %s : distances[n] > 0 ? 0 : 1;
          }
        """
        .formatted(length);
  }

  private void addNearestOfEachClass() {
    add(
        """

        /*
         * Writes the length from a query to each class's nearest prototype, in the calibration's unit, and
         * the number of the very nearest. Returns the place of its class.
         */
        static inline int thin_measure(const thin_real *x, thin_real *lengths, int *nearest) {
          thin_real point[THIN_AXES], best = (thin_real)INFINITY;
          int winner = -1;
          thin_pose(x, point);
          for (int c = 0, i = 0; c < THIN_CLASSES; c++) {
            thin_real least = (thin_real)INFINITY;
            for (; i < thin_model.class_ends[c]; i++) {
              thin_real distance = thin_distance(point, i);
              if (distance < least) least = distance;
              if (distance < best) {
                best = distance;
                winner = c;
                *nearest = i;
              }
            }
            lengths[c] = sqrt#(least) / thin_model.calibration[0];
          }
          return winner;
        }

        static inline int thin_predict%s(const %s *x) {
          thin_real lengths[THIN_CLASSES];
          int nearest = 0;
          return thin_label(thin_measure(x, lengths, &nearest));
        }
        """,
        suffix, real);
  }

  private void addCalibratedProbabilities() {
    add(
        """

        static inline int thin_probabilities%s(const %s *x, %2$s *p) {
          int nearest = 0, winner = thin_measure(x, p, &nearest);
          thin_real least = winner < 0 ? 0 : p[winner], total = 0;
          for (int c = 0; c < THIN_CLASSES; c++) {
            thin_real gap = p[c] - least, ratio = gap > 0 ? 1 - least / p[c] * (least / p[c]) : 0;
            thin_real penalty = thin_model.calibration[1] * gap + thin_model.calibration[2] * ratio;
            p[c] = isfinite(gap) ? fmax#(%s#, exp#(-penalty)) : 0;
            total += p[c];
          }
          for (int c = 0; c < THIN_CLASSES; c++) p[c] = winner < 0 ? (thin_real)NAN : p[c] / total;
          return thin_label(winner);
        }
        """,
        suffix, real, Calibration.LEAST_PROBABILITY);
  }

  private void addNovelty() {
    int rivals = plan.rivals();
    add(
        """

        static inline %2$s thin_novelty%1$s(const %2$s *x) {
          thin_real lengths[THIN_CLASSES], logs[%3$d];
          int nearest = 0, below = 0;
          if (thin_measure(x, lengths, &nearest) < 0) return (thin_real)NAN;
          for (int n = 0; n < %3$d; n++) { /* The nearest classes, in order. */
            int next = 0;
            for (int c = 1; c < THIN_CLASSES; c++) next = lengths[c] < lengths[next] ? c : next;
            logs[n] = log#(lengths[next] + %4$s#);
            lengths[next] = (thin_real)INFINITY;
          }
          thin_real strangeness = logs[0]%5$s%6$s;
          const thin_real *steps = thin_model.quantiles;
          while (below <= %7$d && steps[below] < strangeness) below++;
          if (below == 0 || below > %7$d) return below == 0 ? 0 : 1;
          thin_real part = (strangeness - steps[below - 1]) / (steps[below] - steps[below - 1]);
          return ((thin_real)(below - 1) + part) / %7$d;
        }
        """,
        suffix,
        real,
        rivals,
        Calibration.FLOOR,
        rivals == 1
            ? ""
            : " + thin_model.calibration[3] * (logs[0] - "
                + (rivals == 2 ? "logs[1]" : "(logs[1] + logs[2]) / 2")
                + ")",
        plan.has("allowances")
            ? "\n                          - thin_model.allowances[nearest]"
            : "",
        plan.array("quantiles").values().length - 1);
  }

  private void addTwinsForFloats() {
    add(
        """

        static inline const double *thin_widen(const float *x, double *wide) {
          for (int i = 0; i < THIN_FEATURES; i++) wide[i] = (double)x[i];
          return wide;
        }

        static inline int thin_predict(const float *x) {
          double wide[THIN_FEATURES];
          return thin_predict_double(thin_widen(x, wide));
        }

        static inline int thin_probabilities(const float *x, float *p) {
          double wide[THIN_FEATURES], shares[THIN_CLASSES];
          int label = thin_probabilities_double(thin_widen(x, wide), shares);
          for (int c = 0; c < THIN_CLASSES; c++) p[c] = (float)shares[c];
          return label;
        }
        """);
    if (plan.model.hasNovelty()) {
      add(
          """

          static inline float thin_novelty(const float *x) {
            double wide[THIN_FEATURES];
            return (float)thin_novelty_double(thin_widen(x, wide));
          }
          """);
    }
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
