/** A service that needs the core alone, and carries its model in its own jar. */
@NullMarked
package dev.thinning.examples.geocoder;

import org.jspecify.annotations.NullMarked;
