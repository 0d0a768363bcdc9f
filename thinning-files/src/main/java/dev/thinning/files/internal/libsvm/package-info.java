/** LIBSVM's lines of a label and index:value pairs, whose rows stay sparse. */
@NullMarked
package dev.thinning.files.internal.libsvm;

import org.jspecify.annotations.NullMarked;
