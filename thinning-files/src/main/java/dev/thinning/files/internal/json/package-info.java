/** JSON Lines and arrays of objects. {@code JsonRecords} makes the keys into columns, for both. */
@NullMarked
package dev.thinning.files.internal.json;

import org.jspecify.annotations.NullMarked;
