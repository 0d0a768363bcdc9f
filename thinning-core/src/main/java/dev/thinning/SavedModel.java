package dev.thinning;

import dev.thinning.model.ModelFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.io.UncheckedIOException;

/** The serial form of a {@link KnnModel}: its file, and its metric, which may be the user's own. */
@SuppressWarnings("ArrayRecordComponent")
record SavedModel(byte[] file, Metric metric) implements Serializable {
  static SavedModel of(KnnModel model) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try {
      ModelFile.write(model.parts(), file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new SavedModel(file.toByteArray(), model.metric());
  }

  private Object readResolve() throws ObjectStreamException {
    try {
      return new KnnModel(ModelFile.read(new ByteArrayInputStream(file)), metric);
    } catch (IOException | IllegalArgumentException e) {
      throw new InvalidObjectException(e.getMessage());
    }
  }
}
