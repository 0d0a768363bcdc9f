package dev.thinning.examples;

import dev.thinning.KnnModel;
import java.io.IOException;
import java.nio.file.Path;

/** The tutorial's program: loads a model, and predicts the species of a new penguin. */
public final class Penguins {
  private Penguins() {}

  /** Takes the model's file. */
  public static void main(String[] args) throws IOException {
    KnnModel model = KnnModel.load(Path.of(args[0]));
    int species = model.predict(new double[] {50.1, 18.9, 197, 3800});
    System.out.println(model.className(species));
  }
}
