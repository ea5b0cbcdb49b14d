package org.sparserecon.imagej;

import ij.IJ;
import ij.gui.GUI;
import java.awt.EventQueue;
import java.util.List;
import java.util.stream.Collectors;
import javax.swing.JDialog;
import javax.swing.JOptionPane;
import javax.swing.JTextArea;
import org.sparserecon.Warning;
import org.sparserecon.command.SparseCommand;
import org.sparserecon.run.Remarks;

/** Shows the warnings of the latest run that had any. It blocks nothing, not even a macro. */
final class WarningWindow {
  private static final int COLUMNS = 48;

  /** A macro's loop must not fill the screen with windows. Only the event thread uses this. */
  private static JDialog latest;

  private WarningWindow() {}

  static void show(SparseCommand command, List<Warning> warnings) {
    if (!warnings.isEmpty() && IJ.getInstance() != null) {
      String text =
          warnings.stream()
              .map(warning -> new Wording(Remarks.line(warning), command.options()).text)
              .collect(Collectors.joining("\n\n"));
      EventQueue.invokeLater(() -> open(command.menuLabel().replace("...", ": Warning"), text));
    }
  }

  private static void open(String title, String text) {
    JTextArea area =
        new JTextArea(
            text + "\n\nThis stays in the Log, and in the result's Image > Show Info.", 0, COLUMNS);
    area.setName("warnings");
    area.setEditable(false);
    area.setOpaque(false);
    area.setLineWrap(true);
    area.setWrapStyleWord(true);
    // Wrapped text knows its height only once it has its width.
    area.setSize(area.getPreferredSize().width, Short.MAX_VALUE);
    JDialog window =
        new JOptionPane(area, JOptionPane.WARNING_MESSAGE).createDialog(IJ.getInstance(), title);
    if (latest != null) {
      latest.dispose();
    }
    latest = window;
    window.setModal(false);
    window.setAutoRequestFocus(false);
    window.setAlwaysOnTop(true);
    window.setDefaultCloseOperation(JDialog.DISPOSE_ON_CLOSE);
    GUI.centerOnImageJScreen(window);
    window.setVisible(true);
  }
}
