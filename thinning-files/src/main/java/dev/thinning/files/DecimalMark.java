package dev.thinning.files;

/** What separates a number's whole part from its fraction. The other may group the thousands. */
public enum DecimalMark {
  /** As in 1,234.5. */
  POINT,

  /** As in 1.234,5. */
  COMMA
}
