package dev.thinning.spark;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Order;

/**
 * Runs a {@link LocalSpark} class under Kryo, which is stricter than Java's serialisation about
 * what it can write. Such classes run together, so that one session serves them all.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Order(Integer.MAX_VALUE)
@interface UnderKryo {}
