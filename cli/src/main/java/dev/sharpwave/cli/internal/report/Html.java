package dev.sharpwave.cli.internal.report;

import dev.sharpwave.cli.internal.figure.Bitmap;

/** HTML under construction. Every value is escaped, so a file's text cannot become markup. */
final class Html {
  private final StringBuilder html = new StringBuilder();

  /** Appends a template, with a value for each {@code {}}. Doubles are written to a hundredth. */
  Html add(String template, Object... values) {
    int from = 0;
    for (Object value : values) {
      int at = template.indexOf("{}", from);
      html.append(template, from, at);
      escape(value instanceof Double number ? ReportText.plain(number, 2) : value.toString());
      from = at + 2;
    }
    html.append(template, from, template.length());
    return this;
  }

  /** An SVG label; {@code style} holds its CSS classes. */
  Html text(double x, double y, String style, String words) {
    return add("<text x=\"{}\" y=\"{}\" class=\"{}\">{}</text>", x, y, style, words);
  }

  Html rect(double x, double y, double width, double height, String style) {
    return shape("rect", x, y, width, height, style).add("/>");
  }

  Html line(double x1, double y1, double x2, double y2, String style) {
    return add("<path d=\"M{} {}L{} {}\" class=\"{}\"/>", x1, y1, x2, y2, style);
  }

  /** A box within the data of an SVG path, which is the shortest way to write many. */
  Html box(double x, double y, double width, double height) {
    return add("M{} {}h{}v{}h{}z", x, y, width, height, -width);
  }

  Html image(double x, double y, double width, double height, String style, Bitmap picture) {
    return shape("image", x, y, width, height, style)
        .add(" preserveAspectRatio=\"none\" href=\"{}\"/>", picture.toDataUri());
  }

  private Html shape(String tag, double x, double y, double width, double height, String style) {
    return add("<{} x=\"{}\" y=\"{}\"", tag, x, y)
        .add(" width=\"{}\" height=\"{}\" class=\"{}\"", width, height, style);
  }

  private void escape(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> html.append("&amp;");
        case '<' -> html.append("&lt;");
        case '>' -> html.append("&gt;");
        case '"' -> html.append("&quot;");
        default -> html.append(isInvisible(c) ? ' ' : c);
      }
    }
  }

  /** A direction override in a label would reverse the figures that follow it. */
  private static boolean isInvisible(char c) {
    return Character.isISOControl(c) || Character.getType(c) == Character.FORMAT;
  }

  @Override
  public String toString() {
    return html.toString();
  }
}
