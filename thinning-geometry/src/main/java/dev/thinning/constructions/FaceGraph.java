package dev.thinning.constructions;

import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.constructions.hull.Incidence;
import dev.thinning.numeric.SortedMultisets;
import dev.thinning.work.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * All proper faces of a polytope, each linked to those of one dimension more and less. Immutable.
 */
public final class FaceGraph {
  /** One face. */
  public static final class Face {
    private final int dimension;
    private final int[] vertices;
    private final List<Face> subfaces = new ArrayList<>();
    private final List<Face> superfaces = new ArrayList<>();

    private Face(int dimension, int[] vertices) {
      this.dimension = dimension;
      this.vertices = vertices;
    }

    /** Returns 0 for a vertex, 1 for an edge, and so on. */
    public int dimension() {
      return dimension;
    }

    /** Returns the vertices, ascending. */
    public int[] vertices() {
      return vertices.clone();
    }

    /** Returns the faces of one dimension less that bound this one. */
    public List<Face> subfaces() {
      return Collections.unmodifiableList(subfaces);
    }

    /** Returns the faces of one dimension more that this one bounds. */
    public List<Face> superfaces() {
      return Collections.unmodifiableList(superfaces);
    }

    @Override
    public String toString() {
      return Arrays.toString(vertices);
    }
  }

  private final List<List<Face>> levels = new ArrayList<>();

  /** Works down from the facets. A face with a point that has a negative name is left out. */
  FaceGraph(int[][] facets, int facetDimension, IntUnaryOperator name, Job job) {
    int points = Arrays.stream(facets).flatMapToInt(Arrays::stream).max().orElse(0) + 1;
    Incidence incidence = new Incidence(facets, points);
    Map<IntArrayList, Face> level = new LinkedHashMap<>();
    for (int[] facet : facets) {
      faceOf(facet, facetDimension, level, name);
    }
    for (int dimension = facetDimension; dimension >= 0; dimension--) {
      levels.add(0, level.values().stream().filter(FaceGraph::isNamed).toList());
      Map<IntArrayList, Face> below = new LinkedHashMap<>();
      for (Map.Entry<IntArrayList, Face> entry : level.entrySet()) {
        job.checkpoint();
        for (int[] side : sides(entry.getKey().toArray(), dimension, incidence)) {
          link(entry.getValue(), faceOf(side, dimension - 1, below, name));
        }
      }
      level = below;
    }
  }

  private static Face faceOf(
      int[] points, int dimension, Map<IntArrayList, Face> level, IntUnaryOperator name) {
    return level.computeIfAbsent(
        IntArrayList.from(points),
        key -> new Face(dimension, Arrays.stream(points).map(name).sorted().toArray()));
  }

  private static boolean isNamed(Face face) {
    return face.vertices[0] >= 0;
  }

  private static void link(Face face, Face side) {
    if (isNamed(face)) {
      face.subfaces.add(side);
      side.superfaces.add(face);
    }
  }

  /** A face's own facets are the largest of its proper meetings with the polytope's. */
  private static List<int[]> sides(int[] face, int dimension, Incidence incidence) {
    if (dimension == 0) {
      return List.of();
    }
    if (face.length == dimension + 1) {
      return Arrays.stream(face)
          .mapToObj(gone -> IntStream.of(face).filter(v -> v != gone).toArray())
          .toList();
    }
    List<int[]> sides = new ArrayList<>();
    Arrays.stream(face)
        .flatMap(vertex -> IntStream.of(incidence.facetsAt(vertex)))
        .distinct()
        .mapToObj(facet -> SortedMultisets.common(face, incidence.facets()[facet]))
        .filter(meeting -> meeting.length >= dimension && meeting.length < face.length)
        .sorted(Comparator.comparingInt(meeting -> -meeting.length))
        .forEachOrdered(
            meeting -> {
              if (sides.stream()
                  .noneMatch(
                      side -> SortedMultisets.common(side, meeting).length == meeting.length)) {
                sides.add(meeting);
              }
            });
    return sides;
  }

  /** Returns the highest dimension of any face, or -1 if there is none. */
  public int dimension() {
    return levels.size() - 1;
  }

  /** Returns the faces of a dimension from 0 to {@link #dimension}. */
  public List<Face> faces(int dimension) {
    return levels.get(dimension);
  }

  @Override
  public String toString() {
    return "Faces by dimension, from 0: "
        + IntStream.rangeClosed(0, dimension()).mapToObj(d -> faces(d).size()).toList();
  }
}
