package dev.thinning.compression;

import java.io.Serializable;

/**
 * How prototypes are held, apart from their number.
 *
 * @param axes those of the learned map, or 0 if there is none
 * @param mapBits the bits in each value of the map
 * @param rowBits the same for the prototypes
 */
public record Shape(int axes, int mapBits, int rowBits) implements Serializable {
  /** The fewest bits that a value can have. */
  public static final int NIBBLE = 4;

  /** Prototypes in the rows' own space and precision. */
  public static final Shape PLAIN = projected(0);

  /** Returns that of a map to so many axes, with no value on a {@link Grid}. */
  public static Shape projected(int axes) {
    return new Shape(axes, Float.SIZE, Float.SIZE);
  }
}
