package dev.thinning.plots;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.IntSummaryStatistics;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.knowm.xchart.XYChart;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/**
 * A finished picture: panels side by side, or one above another if they are wide, and a caption.
 * Not thread-safe.
 */
public final class Picture {
  private static final String SVG = "http://www.w3.org/2000/svg";
  private static final int LINE_HEIGHT = 20;
  private static final int MARGIN = 16;

  private final List<XYChart> panels;
  private final List<String> caption;
  private final List<String> names;
  private final int width;
  private final int panelHeight;
  private final boolean stacked;

  /** Takes the names that the panels show, because those are drawn as outlines. */
  Picture(List<XYChart> panels, List<String> caption, List<String> names) {
    this.panels = panels;
    this.caption = caption;
    this.names = names;
    stacked = panels.get(0).getWidth() >= Style.WIDE_PANEL;
    IntSummaryStatistics widths = panels.stream().mapToInt(XYChart::getWidth).summaryStatistics();
    width = stacked ? widths.getMax() : (int) widths.getSum();
    panelHeight = panels.get(0).getHeight();
  }

  private int height() {
    return captionTop() + caption.size() * LINE_HEIGHT + MARGIN / 2;
  }

  private int captionTop() {
    return stacked ? panels.size() * panelHeight : panelHeight;
  }

  /** Returns the sentences below the panels. */
  public List<String> caption() {
    return caption;
  }

  private void paint(Graphics2D canvas) {
    canvas.setColor(Color.WHITE);
    canvas.fillRect(0, 0, width, height());
    int left = 0;
    int top = 0;
    for (XYChart panel : panels) {
      Graphics2D part = (Graphics2D) canvas.create(left, top, panel.getWidth(), panelHeight);
      panel.paint(part, panel.getWidth(), panelHeight);
      part.dispose();
      left += stacked ? 0 : panel.getWidth();
      top += stacked ? panelHeight : 0;
    }
    canvas.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    canvas.setFont(Style.TEXT);
    canvas.setColor(Style.INK);
    for (int line = 0; line < caption.size(); line++) {
      canvas.drawString(
          caption.get(line), MARGIN, captionTop() + LINE_HEIGHT * line + MARGIN * 3 / 4);
    }
  }

  /** Draws the picture. A notebook shows the result. */
  public BufferedImage toImage() {
    BufferedImage image = new BufferedImage(width, height(), BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    paint(canvas);
    canvas.dispose();
    return image;
  }

  /** Writes PNG, and leaves the stream open. */
  public void writePng(OutputStream out) throws IOException {
    try (ImageOutputStream buffered = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(toImage(), "png", buffered);
    }
  }

  /** Writes SVG, and leaves the stream open. */
  public void writeSvg(OutputStream out) throws IOException {
    Document document;
    try {
      document = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
    SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
    context.setComment(null);
    context.setPrecision(2);
    SVGGraphics2D canvas = new SVGGraphics2D(context, false);
    paint(canvas);
    Element root = canvas.getRoot();
    root.setAttribute("width", String.valueOf(width));
    root.setAttribute("height", String.valueOf(height()));
    root.setAttribute("viewBox", "0 0 " + width + " " + height());
    Element description = document.createElementNS(SVG, "desc");
    description.setTextContent(String.join("\n", names));
    root.insertBefore(description, root.getFirstChild());
    try {
      Transformer serialiser = TransformerFactory.newDefaultInstance().newTransformer();
      serialiser.transform(new DOMSource(root), new StreamResult(out));
    } catch (TransformerException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  public String toString() {
    return "A picture: " + String.join(" ", caption);
  }
}
