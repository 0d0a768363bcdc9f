/**
 * Pictures of a thinning and of a comparison, as PNG or SVG.
 *
 * <p>Nothing here needs a display. Colours are Okabe and Ito's, which people with colour blindness
 * can tell apart, and each class also has its own shape. Users' names are drawn as typed, and are
 * never read as markup.
 */
@NullMarked
package dev.thinning.plots;

import org.jspecify.annotations.NullMarked;
