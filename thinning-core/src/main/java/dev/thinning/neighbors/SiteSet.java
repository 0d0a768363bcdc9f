package dev.thinning.neighbors;

/** Some of the sites, described so that a search can skip whole nodes of the tree. */
public interface SiteSet {
  /** Holds no site. */
  SiteSet EMPTY =
      new SiteSet() {
        @Override
        public boolean holds(int site) {
          return false;
        }

        @Override
        public boolean mayHoldAnyOf(int node) {
          return false;
        }
      };

  /** Returns whether the site belongs. */
  boolean holds(int site);

  /** Returns false only if none of the node's sites belongs. */
  boolean mayHoldAnyOf(int node);
}
