package dev.thinning.examples;

import dev.thinning.ReferenceSet;
import dev.thinning.Thinners;
import dev.thinning.Thinning;
import dev.thinning.files.Table;
import dev.thinning.files.TableReader;
import dev.thinning.plots.Picture;
import dev.thinning.plots.ThinningPlot;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a file, writes the kept rows back in its format, and draws them. */
public final class FilesAndPictures {
  private FilesAndPictures() {}

  /** Takes the input and the output. */
  public static void main(String[] args) throws IOException {
    Path input = Path.of(args[0]);
    Path output = Path.of(args[1]);

    Table table = new TableReader().oneHot().dropMissing().read(input);
    ReferenceSet data = table.toReferenceSet();
    Thinning result = Thinners.exact(1).thin(data);
    try (OutputStream out = Files.newOutputStream(output)) {
      table.write(result.rows(), out);
    }

    Picture picture =
        new ThinningPlot(data, result).named(table.featureNames(), table.classes()).draw();
    BufferedImage image = picture.toImage(); // a notebook shows this

    System.out.println(table + ", drawn " + image.getWidth() + " pixels wide");
  }
}
