package dev.thinning.testing;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A system of a·x + c ≥ 0 and a·x + c > 0 in integers, decided by Fourier-Motzkin elimination. */
public final class Inequalities {
  private record Row(List<BigInteger> terms, boolean strict) {
    int sign(int variable) {
      return terms.get(variable).signum();
    }
  }

  private final List<Row> rows = new ArrayList<>();
  private Row equation;

  /** Adds a form, constant last, that must be positive or at least not negative. */
  public Inequalities require(BigInteger[] form, boolean strict) {
    rows.add(new Row(List.of(form), strict));
    return this;
  }

  /** Sets the one form that must be zero. It may not be constant. */
  public Inequalities requireZero(BigInteger[] form) {
    equation = new Row(List.of(form), false);
    return this;
  }

  public boolean isSolvable() {
    if (rows.isEmpty()) {
      return true;
    }
    int variables = rows.get(0).terms.size() - 1;
    Set<Row> system = equation == null ? new LinkedHashSet<>(rows) : substituted();
    for (int variable = 0; variable < variables; variable++) {
      system = eliminate(variable < variables - 1 ? system : tightest(system, variable), variable);
    }
    return system.stream().allMatch(row -> row.sign(variables) > (row.strict ? 0 : -1));
  }

  private Set<Row> substituted() {
    int variable = 0;
    while (equation.sign(variable) == 0) {
      variable++;
    }
    Row opposite = new Row(equation.terms.stream().map(BigInteger::negate).toList(), false);
    Set<Row> system = new LinkedHashSet<>();
    for (Row row : rows) {
      system.add(
          cancel(
              row, row.sign(variable) == equation.sign(variable) ? opposite : equation, variable));
    }
    return system;
  }

  /** With one variable left, only its greatest lower bound and its least upper bound matter. */
  private static Set<Row> tightest(Set<Row> system, int variable) {
    Comparator<Row> bySlack =
        (a, b) ->
            a.terms
                .get(variable + 1)
                .multiply(b.terms.get(variable).abs())
                .compareTo(b.terms.get(variable + 1).multiply(a.terms.get(variable).abs()));
    Set<Row> kept = new LinkedHashSet<>();
    system.stream().filter(row -> row.sign(variable) == 0).forEach(kept::add);
    for (int sign : new int[] {-1, 1}) {
      system.stream()
          .filter(row -> row.sign(variable) == sign)
          .min(bySlack.thenComparing(row -> !row.strict))
          .ifPresent(kept::add);
    }
    return kept;
  }

  private static Set<Row> eliminate(Set<Row> system, int variable) {
    Set<Row> next = new LinkedHashSet<>();
    for (Row row : system) {
      if (row.sign(variable) == 0) {
        next.add(row);
      } else if (row.sign(variable) > 0) {
        system.stream()
            .filter(other -> other.sign(variable) < 0)
            .forEach(other -> next.add(cancel(row, other, variable)));
      }
    }
    return next;
  }

  private static Row cancel(Row a, Row b, int variable) {
    BigInteger[] sum = new BigInteger[a.terms.size()];
    BigInteger timesA = b.terms.get(variable).abs();
    BigInteger timesB = a.terms.get(variable).abs();
    Arrays.setAll(sum, i -> a.terms.get(i).multiply(timesA).add(b.terms.get(i).multiply(timesB)));
    if (Arrays.stream(sum).filter(term -> term.signum() != 0).count() == 1) {
      Arrays.setAll(sum, i -> BigInteger.valueOf(sum[i].signum()));
    }
    return new Row(List.of(sum), a.strict || b.strict);
  }
}
