package dev.thinning.cli;

import dev.thinning.files.InputException;
import dev.thinning.plots.Picture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;

/** Where a picture goes. The name says in which format. */
record PictureFile(Path path) {
  PictureFile {
    if (!path.toString().matches("(?is).*\\.(png|svg)")) {
      throw new InputException(path + ": a picture's name must end in .png or .svg");
    }
  }

  void write(Supplier<Picture> picture, Outputs outputs) throws IOException {
    System.setProperty("java.awt.headless", "true");
    boolean svg = path.toString().toLowerCase(Locale.ROOT).endsWith(".svg");
    try {
      outputs.write(path, svg ? picture.get()::writeSvg : picture.get()::writePng);
    } catch (LinkageError | InternalError e) {
      throw new IOException(
          "Java cannot draw text here; install fontconfig, HarfBuzz and a font such as DejaVu", e);
    }
  }
}
