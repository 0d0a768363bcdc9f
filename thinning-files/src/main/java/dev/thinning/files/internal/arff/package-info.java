/**
 * Weka's ARFF, dense or sparse, and KEEL's dialect of it. A line is read as Weka reads it, and what
 * Weka would refuse is taken if its meaning is plain.
 */
@NullMarked
package dev.thinning.files.internal.arff;

import org.jspecify.annotations.NullMarked;
