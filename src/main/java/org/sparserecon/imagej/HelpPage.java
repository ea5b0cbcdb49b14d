package org.sparserecon.imagej;

import org.sparserecon.command.SparseCommand;
import org.sparserecon.command.option.Option;
import org.sparserecon.run.Version;

/** A command's declarations as HTML, so that Help needs no network. */
final class HelpPage {
  private HelpPage() {}

  static String of(SparseCommand command) {
    StringBuilder page =
        new StringBuilder("<html><body style='font-family:sans-serif; margin:8px'>");
    page.append("<p>").append(escape(command.description())).append("</p>");
    command
        .options()
        .sections()
        .forEach(
            (heading, options) -> {
              page.append("<h3>")
                  .append(heading.isEmpty() ? "Main" : escape(heading))
                  .append("</h3><dl>");
              for (Option option : options) {
                page.append("<dt><b>")
                    .append(escape(option.label()))
                    .append("</b> <code>")
                    .append(option.key);
                page.append("</code></dt><dd>")
                    .append(escape(option.explanation()))
                    .append("</dd>");
              }
              page.append("</dl>");
            });
    return page + "<p>Sparse Recon " + Version.NUMBER + "</p></body></html>";
  }

  static String tooltip(Option option) {
    return "<html><p style='width:260px'>"
        + escape(option.explanation())
        + "<br>Macro key: "
        + option.key;
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
