/**
 * Shrinks k-nearest-neighbour training sets. Only the two packages that are exported to everyone
 * are API; the others may change in any release.
 */
@SuppressWarnings("module") // The project's other modules are built after this one.
module dev.thinning {
  requires com.carrotsearch.hppc;
  requires com.google.gson;
  requires org.apache.commons.numbers.gamma;
  requires static jdk.management;
  requires static transitive org.jspecify;

  exports dev.thinning;
  exports dev.thinning.voronoi;
  exports dev.thinning.affine to
      dev.thinning.constructions;
  exports dev.thinning.blocks to
      dev.thinning.spark;
  exports dev.thinning.compression to
      dev.thinning.export,
      dev.thinning.plots,
      dev.thinning.spark;
  exports dev.thinning.hosts to
      dev.thinning.smile,
      dev.thinning.tribuo;
  exports dev.thinning.input to
      dev.thinning.cli,
      dev.thinning.constructions,
      dev.thinning.export,
      dev.thinning.files,
      dev.thinning.plots,
      dev.thinning.smile,
      dev.thinning.spark,
      dev.thinning.tribuo;
  exports dev.thinning.knn to
      dev.thinning.cli,
      dev.thinning.plots,
      dev.thinning.smile,
      dev.thinning.spark;
  exports dev.thinning.lp to
      dev.thinning.constructions;
  exports dev.thinning.model to
      dev.thinning.cli,
      dev.thinning.export,
      dev.thinning.files,
      dev.thinning.plots,
      dev.thinning.smile,
      dev.thinning.tribuo;
  exports dev.thinning.numeric to
      dev.thinning.cli,
      dev.thinning.constructions,
      dev.thinning.files,
      dev.thinning.smile;
  exports dev.thinning.selection to
      dev.thinning.cli,
      dev.thinning.spark;
  exports dev.thinning.selection.audit to
      dev.thinning.cli;
  exports dev.thinning.selection.tolerance to
      dev.thinning.spark;
  exports dev.thinning.sites to
      dev.thinning.cli,
      dev.thinning.constructions;
  exports dev.thinning.voronoi.engine to
      dev.thinning.constructions;
  exports dev.thinning.work to
      dev.thinning.cli,
      dev.thinning.constructions,
      dev.thinning.files,
      dev.thinning.plots,
      dev.thinning.spark;
}
