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
import org.sparserecon.run.Remarks;

/** Shows the warnings of a run from a dialog beside its result. It blocks nothing. */
final class WarningWindow {
  private static final int COLUMNS = 48;

  private WarningWindow() {}

  static void show(String label, List<Warning> warnings) {
    if (!warnings.isEmpty()) {
      String text = warnings.stream().map(Remarks::line).collect(Collectors.joining("\n\n"));
      EventQueue.invokeLater(() -> open(label.replace("...", ": Warning"), text));
    }
  }

  private static void open(String title, String text) {
    JTextArea area =
        new JTextArea(text + "\n\nThis stays in the result's Image > Show Info.", 0, COLUMNS);
    area.setName("warnings");
    area.setEditable(false);
    area.setOpaque(false);
    area.setLineWrap(true);
    area.setWrapStyleWord(true);
    // Wrapped text knows its height only once it has its width.
    area.setSize(area.getPreferredSize().width, Short.MAX_VALUE);
    JDialog window =
        new JOptionPane(area, JOptionPane.WARNING_MESSAGE).createDialog(IJ.getInstance(), title);
    window.setModal(false);
    window.setDefaultCloseOperation(JDialog.DISPOSE_ON_CLOSE);
    GUI.centerOnImageJScreen(window);
    window.setVisible(true);
  }
}
