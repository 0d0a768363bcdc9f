package dev.thinning.boxes;

import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.knn.Vote;
import dev.thinning.numeric.Index;
import dev.thinning.sites.KdTree;
import dev.thinning.sites.NearestSites;
import dev.thinning.sites.Sites;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a box's rivals, and proves that all its queries get one class. Not thread-safe. */
final class Purity {
  private final Sites sites;
  private final int[] classes;
  private final int k;
  private final boolean weighted;
  private final QueryBox box;
  private final NearestSites nearest;
  private final IntArrayList listed = new IntArrayList();

  /** Takes the class of each of the sites' rows, and the box that the caller will move. */
  Purity(Sites sites, int[] classes, int k, boolean weighted, QueryBox box) {
    this.sites = sites;
    this.classes = classes;
    this.k = k;
    this.weighted = weighted;
    this.box = box;
    nearest = new NearestSites(sites, k);
  }

  /** Returns about how many distances, or their like, all its proofs have taken. */
  long work() {
    return box.work() + nearest.measured();
  }

  /** Returns the class of a box that has no enemy as a rival, or NONE. It searches the tree. */
  int classByTree() {
    leadByTree();
    int label = sites.label(nearest.site(0));
    return label == Sites.CONFLICT
            || box.anyRival(KdTree.ROOT, sites.enemiesOf(label), site -> true)
        ? Index.NONE
        : label;
  }

  /** Returns the box's rivals, unless they are more than so many. */
  int @Nullable [] rivalsByTree(int most) {
    leadByTree();
    listed.elementsCount = 0;
    boolean overflows =
        box.anyRival(
            KdTree.ROOT,
            sites.all(),
            site -> {
              listed.add(site);
              return listed.size() > most;
            });
    return overflows ? null : leadersFirst(listed.toArray());
  }

  private void leadByTree() {
    nearest.around(box.middle(), sites.all());
    box.chooseLeaders(nearest);
  }

  /** Returns the box's rivals, from those of a box that holds it. */
  int[] rivalsAmong(int[] candidates) {
    nearest.among(box.middle(), candidates, 0, candidates.length);
    box.chooseLeaders(nearest);
    listed.elementsCount = 0;
    listed.add(candidates, 0, candidates.length);
    listed.ensureCapacity(2 * candidates.length);
    int end = box.copyUnbeaten(listed.buffer, 0, candidates.length);
    return leadersFirst(Arrays.copyOfRange(listed.buffer, candidates.length, end));
  }

  /** A vote that meets the likely neighbours first can pass over most of the rest. */
  private int[] leadersFirst(int[] rivals) {
    for (int rank = 0, placed = 0; rank < nearest.size() && k > 1; rank++) {
      for (int i = placed; i < rivals.length; i++) {
        if (rivals[i] == nearest.site(rank)) {
          rivals[i] = rivals[placed];
          rivals[placed++] = nearest.site(rank);
          break;
        }
      }
    }
    return rivals;
  }

  /** Returns the class of the box whose rivals were just found, or NONE if none is proved. */
  int classAmong(int[] rivals) {
    int label = sites.label(rivals[0]);
    int rows = 0;
    for (int site : rivals) {
      label = sites.label(site) == label ? label : Sites.CONFLICT;
      rows += sites.weight(site);
    }
    if (label != Sites.CONFLICT) {
      return label;
    }
    if (weighted || k == 1) {
      return Index.NONE;
    }
    return rows == k ? Vote.winner(rowsAt(rivals), 0, k, classes) : classOfMajority(rivals);
  }

  /**
   * Let m be just over half of k. If m rows of one class beat all but k - m enemies, then the k
   * nearest rows of every query have at least m of that class, which wins.
   */
  private int classOfMajority(int[] rivals) {
    int label = likeliestClass();
    int majority = k / 2 + 1;
    if (label == Sites.CONFLICT || !box.chooseLeaders(nearest, sites.friendsOf(label), majority)) {
      return Index.NONE;
    }
    int enemies = 0;
    for (int i = 0; i < rivals.length && enemies <= k - majority; i++) {
      int site = rivals[i];
      enemies += sites.label(site) == label || box.leadersBeat(site) ? 0 : sites.weight(site);
    }
    return enemies <= k - majority ? label : Index.NONE;
  }

  /**
   * Returns the class of most rows near the middle, if one has over half: others cancel in pairs.
   */
  private int likeliestClass() {
    int label = Sites.CONFLICT;
    for (int rank = 0, rows = 0, lead = 0; rows < k; rank++) {
      int site = nearest.site(rank);
      rows += sites.weight(site);
      lead += sites.label(site) == label ? sites.weight(site) : -sites.weight(site);
      label = lead < 0 ? sites.label(site) : label;
      lead = Math.abs(lead);
    }
    return label;
  }

  private int[] rowsAt(int[] chosen) {
    return IntStream.of(chosen).flatMap(sites::rowsAt).toArray();
  }
}
