/**
 * Cross-validates thinners. Whatever is fitted, the scaler included, sees only the training rows of
 * its fold.
 */
@NullMarked
package dev.thinning.cli.compare;

import org.jspecify.annotations.NullMarked;
