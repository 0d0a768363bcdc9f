package dev.thinning.selection;

import java.util.BitSet;

/**
 * What a method chose.
 *
 * @param rows the kept rows
 * @param undecided how many of them are kept only because time ran out
 */
public record Selection(BitSet rows, int undecided) {}
