package dev.thinning.constructions;

/** The diagram in which the same k rows are nearest everywhere. */
final class SingleCell extends CellComplex {
  private final int[] set;
  private final int rank;

  SingleCell(LiftedSites sites, int[] set) {
    super(sites);
    this.set = set;
    rank = sites.rank();
  }

  @Override
  int cellCount() {
    return 1;
  }

  @Override
  int facetCount() {
    return 0;
  }

  @Override
  int[] cell(int cell) {
    return set;
  }

  @Override
  int side(int facet, int side) {
    throw new IndexOutOfBoundsException(facet);
  }

  @Override
  double[] placeInCell(int cell) {
    return new double[rank + 1];
  }

  @Override
  double[] placeOnFacet(int facet) {
    throw new IndexOutOfBoundsException(facet);
  }
}
