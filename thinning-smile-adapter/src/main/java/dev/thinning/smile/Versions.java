package dev.thinning.smile;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smile.classification.Classifier;
import smile.data.DataFrame;
import smile.data.Tuple;
import smile.data.measure.CategoricalMeasure;
import smile.data.type.StructField;
import smile.data.type.StructType;

/**
 * The calls that differ between Smile's versions, by reflection. {@code DataFrame} changed from an
 * interface to a record, so even its unchanged methods cannot be linked against both.
 */
final class Versions {
  private Versions() {}

  static List<Tuple> rows(DataFrame data) {
    Stream<?> rows =
        (Stream<?>) requireNonNull(call(find(DataFrame.class, "stream", "stream"), data));
    return rows.map(Tuple.class::cast).toList();
  }

  static DataFrame select(DataFrame data, boolean[] rows) {
    return (DataFrame)
        requireNonNull(call(find(DataFrame.class, "get", "of", boolean[].class), data, rows));
  }

  static boolean isSoft(Classifier<?> model) {
    return Boolean.TRUE.equals(call(find(Classifier.class, "isSoft", "soft"), model));
  }

  /**
   * Smile 3 cannot serialize the type of a column of numbers that has gaps, so this drops that
   * mark.
   */
  static StructType serializable(StructType schema) {
    return Stream.of(StructType.class.getMethods())
        .filter(
            method ->
                method.getName().equals("unboxed") && method.getReturnType() == StructType.class)
        .findFirst()
        .map(method -> (StructType) call(method, schema))
        .orElse(schema);
  }

  static String name(StructField field) {
    return (String) requireNonNull(component(field, "name"));
  }

  /** Returns the levels of a nominal or ordinal field. */
  static @Nullable CategoricalMeasure levels(StructField field) {
    return component(field, "measure") instanceof CategoricalMeasure levels ? levels : null;
  }

  private static @Nullable Object component(StructField field, String name) {
    try {
      return StructField.class.getField(name).get(field);
    } catch (ReflectiveOperationException e) {
      return call(find(StructField.class, name, name), field);
    }
  }

  private static Method find(Class<?> type, String name, String olderName, Class<?>... parameters) {
    try {
      return type.getMethod(name, parameters);
    } catch (NoSuchMethodException e) {
      if (name.equals(olderName)) {
        throw new UnsupportedOperationException("This version of Smile is not supported", e);
      }
      return find(type, olderName, olderName, parameters);
    }
  }

  private static @Nullable Object call(Method method, Object target, Object... arguments) {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (IllegalAccessException e) {
      throw new UnsupportedOperationException("This version of Smile is not supported", e);
    }
  }
}
