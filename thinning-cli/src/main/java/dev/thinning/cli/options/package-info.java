/**
 * The options that commands share, so that a flag means the same in each. A command mixes in the
 * groups that it needs, and each group turns its flags into the library's objects.
 *
 * <ul>
 *   <li>{@link dev.thinning.cli.options.ReadingOptions} gives a reader and a scaler. {@link
 *       dev.thinning.cli.options.LoadedTable} then tells the user how the file was read, and keeps
 *       the warnings for the report.
 *   <li>{@link dev.thinning.cli.options.MethodOptions} gives reducers. A setting goes to every step
 *       that takes it and states none itself, and one that no step takes is refused. {@code
 *       MethodNames}, {@code MetricName} and {@code ClassArguments} hold its values.
 *   <li>{@link dev.thinning.cli.options.RunFlags} gives the options of a run, and {@link
 *       dev.thinning.cli.options.Durations} reads its lengths of time.
 *   <li>{@link dev.thinning.cli.options.Models} loads a model, and refuses options that contradict
 *       it.
 * </ul>
 *
 * <p>Scripts rely on the flags: add, never rename.
 */
@NullMarked
package dev.thinning.cli.options;

import org.jspecify.annotations.NullMarked;
