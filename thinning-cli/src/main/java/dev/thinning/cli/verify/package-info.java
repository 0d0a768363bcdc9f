/**
 * {@code thin verify}, which checks a model or a thinned file against the full one.
 *
 * <ol>
 *   <li>{@code VerifyCommand} reads both files, and {@link dev.thinning.cli.verify.Verifier}
 *       matches their rows.
 *   <li>Queries are put to both classifiers: the user's own, or generated ones that are likely to
 *       tell the sets apart.
 *   <li>The library's geometry examines the missing rows. It shows that a row is not needed, or
 *       proposes a query.
 * </ol>
 *
 * <p>{@code ModelClaims} checks a cover, and samples a model that promises no answers.
 *
 * <p>For an inexact method the command only counts the given queries whose prediction changes. For
 * the others, only plain search declares a difference. It lives in {@code oracle} and imports
 * nothing from the library, so that one mistake cannot be made in both.
 */
@NullMarked
package dev.thinning.cli.verify;

import org.jspecify.annotations.NullMarked;
