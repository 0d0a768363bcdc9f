/** Convex hulls, and the constructions that go with them. */
module dev.thinning.constructions {
  requires transitive dev.thinning;
  requires com.carrotsearch.hppc;

  exports dev.thinning.constructions;
}
