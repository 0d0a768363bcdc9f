package dev.thinning.tribuo;

import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tribuo.ImmutableOutputInfo;
import org.tribuo.classification.Label;

/**
 * A prediction's probabilities, by label. They become objects only when they are asked for, since
 * with hundreds of classes that takes longer than the search.
 */
final class Scores extends AbstractMap<String, Label> implements Serializable {
  private static final long serialVersionUID = 1L;

  private final transient ImmutableOutputInfo<Label> labels;
  private final transient double[] byId;

  Scores(ImmutableOutputInfo<Label> labels, double[] byId) {
    this.labels = labels;
    this.byId = byId;
  }

  Label of(int id) {
    return new Label(labels.getOutput(id).getLabel(), byId[id]);
  }

  @Override
  public @Nullable Label get(@Nullable Object name) {
    int id = name instanceof String text ? labels.getID(new Label(text)) : -1;
    return id < 0 ? null : of(id);
  }

  @Override
  public int size() {
    return byId.length;
  }

  @Override
  public Set<Entry<String, Label>> entrySet() {
    return Collections.unmodifiableMap(toMap()).entrySet();
  }

  private Map<String, Label> toMap() {
    Map<String, Label> all = new LinkedHashMap<>();
    for (int id = 0; id < byId.length; id++) {
      Label label = of(id);
      all.put(label.getLabel(), label);
    }
    return all;
  }

  private Object writeReplace() {
    return toMap();
  }
}
