package dev.thinning.smile;

import org.assertj.core.util.introspection.FieldSupport;

/** Reads what is a public field in one version of Smile and a record component in another. */
final class SmileFields {
  private SmileFields() {}

  @SuppressWarnings("unchecked")
  static <T> T get(Object owner, String name) {
    return (T) FieldSupport.extraction().fieldValue(name, Object.class, owner);
  }
}
