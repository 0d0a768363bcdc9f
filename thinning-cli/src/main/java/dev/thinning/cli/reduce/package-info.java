/**
 * Makes one file smaller: {@code thin reduce} keeps some of its rows, {@code thin compress} learns
 * new ones, and {@code thin plot} draws either.
 *
 * <ol>
 *   <li>The command reads the file and chooses a reducer. {@code ReductionOptions} does that for
 *       {@code reduce} and {@code plot}.
 *   <li>{@code ReducedTable} scales and reduces it. If an exact method looks slow, {@code Forecast}
 *       tells the waiting user what to expect.
 *   <li>{@code ResultOptions} writes the model, the rows and the {@code Report}.
 *   <li>A {@code Summary} words the result for a person.
 * </ol>
 *
 * <p>Kept rows are written as the input's own records, and prototypes in its units. If no size
 * keeps the accuracy, {@code compress} fails, and writes only its report.
 */
@NullMarked
package dev.thinning.cli.reduce;

import org.jspecify.annotations.NullMarked;
