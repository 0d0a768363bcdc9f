package dev.thinning.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** A property that draws the same inputs on every run. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Property(seed = "1")
@AddLifecycleHook(SeededProperty.Rationing.class)
public @interface SeededProperty {
  /** The share of the usual tries, for dear ones. Unlike a count, it grows with a long hunt. */
  double share() default 1;

  /** Applies the share. */
  final class Rationing implements AroundPropertyHook {
    /** As in {@code junit-platform.properties}, which jqwik does not show to a hook. */
    private static final int USUAL = Integer.getInteger("jqwik.tries.default", 150);

    @Override
    public PropertyExecutionResult aroundProperty(
        PropertyLifecycleContext context, PropertyExecutor property) {
      double share = context.findAnnotation(SeededProperty.class).orElseThrow().share();
      if (share < 1) {
        context.attributes().setTries((int) Math.ceil(share * USUAL));
      }
      return property.execute();
    }
  }
}
