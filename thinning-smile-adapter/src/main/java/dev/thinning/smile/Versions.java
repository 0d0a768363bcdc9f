package dev.thinning.smile;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import smile.classification.Classifier;
import smile.data.DataFrame;
import smile.data.measure.Measure;
import smile.data.type.StructField;
import smile.data.type.StructType;

/**
 * The calls that differ between Smile's versions, by reflection. {@code DataFrame} changed from an
 * interface to a record, so even its unchanged methods cannot be linked against both.
 */
final class Versions {
  private Versions() {}

  static StructType schema(DataFrame data) {
    return (StructType) requireNonNull(call(find(DataFrame.class, "schema", "schema"), data));
  }

  static DataFrame select(DataFrame data, boolean[] rows) {
    return (DataFrame)
        requireNonNull(call(find(DataFrame.class, "get", "of", boolean[].class), data, rows));
  }

  static boolean isSoft(Classifier<?> model) {
    return Boolean.TRUE.equals(call(find(Classifier.class, "isSoft", "soft"), model));
  }

  static @Nullable Measure measure(StructField field) {
    try {
      return (Measure) StructField.class.getField("measure").get(field);
    } catch (ReflectiveOperationException e) {
      return (Measure) call(find(StructField.class, "measure", "measure"), field);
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
