package org.sparserecon.imagej;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import javax.swing.UIManager;
import org.sparserecon.command.Hints;
import org.sparserecon.command.Inpaint;
import org.sparserecon.command.RestoringCommand;
import org.sparserecon.command.SparseCommand;
import org.sparserecon.command.option.AppliesIf;
import org.sparserecon.command.option.ImageNames;
import org.sparserecon.command.option.Kind;
import org.sparserecon.command.option.Option;
import org.sparserecon.command.option.Options;
import org.sparserecon.command.option.Way;
import org.sparserecon.run.Preview;

/** A command's controls: the main ones alone, or in the advanced view a tab for each heading. */
final class OptionForm {
  static final Color FAULT = new Color(0xb0, 0, 0);
  private static final String MAIN = "Main";
  private static final int TAB_PADDING = 30;

  final JPanel panel = new JPanel(new BorderLayout());
  private final List<Control> controls = new ArrayList<>();
  private final Map<String, JPanel> pages = new LinkedHashMap<>();
  private final JLabel geometry = new JLabel(" ");
  private final JLabel wayLabel = new JLabel(Way.LABEL);
  private final JComboBox<String> way = new JComboBox<>();
  private final Options options;
  private final boolean ignoresSelection;
  private String faulty = MAIN;

  OptionForm(SparseCommand command, Predicate<Option> shown, Runnable changed) {
    options = command.options();
    ignoresSelection = command instanceof RestoringCommand && !(command instanceof Inpaint);
    Stream.of(Way.OPTICS, Way.IMAGE, Way.GAUSSIAN, Way.BEADS)
        .filter(
            name ->
                options.sections().get("").stream()
                    .anyMatch(option -> option.ways().contains(name)))
        .forEach(way::addItem);
    way.setName(Way.LABEL);
    way.addActionListener(event -> changed.run());
    geometry.setForeground(Color.DARK_GRAY);
    geometry.setFont(geometry.getFont().deriveFont(Font.PLAIN, geometry.getFont().getSize2D() - 1));
    Map<String, List<Option>> sections = new LinkedHashMap<>();
    sections.put(MAIN, new ArrayList<>());
    for (Option option : command.options()) {
      if (shown.test(option) && option.neededBy() == null) {
        String heading = option.section().isEmpty() ? MAIN : option.section();
        List<Option> tab = sections.computeIfAbsent(heading, unused -> new ArrayList<>());
        tab.add(option);
        for (Option other : command.options()) {
          if (option.key.equals(other.neededBy())) {
            tab.add(other);
          }
        }
      }
    }
    sections.forEach((tab, listed) -> pages.put(tab, page(tab, listed, changed)));
  }

  private JPanel page(String tab, List<Option> listed, Runnable changed) {
    JPanel rows = new JPanel(new GridBagLayout());
    GridBagConstraints left = new GridBagConstraints();
    left.gridx = 0;
    left.anchor = GridBagConstraints.LINE_END;
    left.insets = new Insets(2, 0, 2, 8);
    GridBagConstraints right = new GridBagConstraints();
    right.gridx = 1;
    right.weightx = 1;
    right.fill = GridBagConstraints.HORIZONTAL;
    right.insets = new Insets(2, 0, 2, 0);
    int row = 0;
    for (Option option : listed) {
      Control control = new Control(option, tab, () -> edited(option, changed));
      if (!option.ways().isEmpty() && way.getParent() == null) {
        left.gridy = row;
        right.gridy = row++;
        rows.add(wayLabel, left);
        rows.add(way, right);
      }
      controls.add(control);
      left.gridy = row;
      right.gridy = row++;
      rows.add(control.label, left);
      rows.add(control.panel, right);
      if (isInput(option)) {
        right.gridy = row++;
        rows.add(geometry, right);
      }
    }
    JPanel page = new JPanel(new BorderLayout());
    page.setBorder(BorderFactory.createEmptyBorder(6, 6, 6, 6));
    page.add(rows, BorderLayout.NORTH);
    return page;
  }

  /** A value that is filled in, as a remembered one is, chooses its way. */
  private void edited(Option option, Runnable changed) {
    Control control = control(option.key);
    if (control != null && control.tab.equals(MAIN) && control.text() != null && !isInWay(option)) {
      way.setSelectedItem(option.ways().get(0));
    }
    changed.run();
  }

  private Control control(String key) {
    return controls.stream().filter(one -> one.option.key.equals(key)).findAny().orElse(null);
  }

  private boolean isInWay(Option option) {
    return option.ways().isEmpty() || option.ways().contains((String) way.getSelectedItem());
  }

  /** The window that is the input, or null. */
  ImagePlus image() {
    Control input = control(Options.INPUT);
    return input == null || input.text() == null || !isInput(input.option)
        ? null
        : ImageNames.window(input.text());
  }

  /** Clears those of these values that are still in place and do not suit the present input. */
  void dropUnsuited(Map<String, String> remembered) {
    for (Control control : controls) {
      String text = control.text();
      if (text != null
          && text.equals(remembered.get(control.option.key))
          && !LastUsed.suits(control.option, image())) {
        control.setText(null);
      }
    }
    if (!Hints.stated("na", image()).isEmpty()
        && texts().keySet().stream().allMatch(key -> options.find(key).ways().isEmpty())) {
      way.setSelectedItem(Way.OPTICS);
    }
  }

  static boolean isInput(Option option) {
    return option.kind == Kind.IMAGE && option.key.equals(Options.INPUT);
  }

  void setAdvanced(boolean advanced) {
    panel.removeAll();
    if (advanced) {
      JTabbedPane tabs = new JTabbedPane();
      pages.forEach(tabs::addTab);
      tabs.setSelectedIndex(Math.max(0, tabs.indexOfTab(faulty)));
      // Wide enough for one row of tabs: two rows swap places at every click.
      int titles = tabs.getFontMetrics(tabs.getFont()).stringWidth(String.join("", pages.keySet()));
      panel.add(Box.createHorizontalStrut(titles + TAB_PADDING * pages.size()), BorderLayout.NORTH);
      panel.add(tabs);
    } else {
      JPanel main = pages.get(MAIN);
      main.setVisible(true);
      panel.add(main);
    }
  }

  /**
   * Turns the labels of these options red.
   *
   * @return whether the first of them is advanced; its tab is then the next to be shown
   */
  boolean mark(List<Option> blamed) {
    for (Control control : controls) {
      control.label.setForeground(
          blamed.contains(control.option) ? FAULT : UIManager.getColor("Label.foreground"));
    }
    faulty =
        blamed.stream()
            .map(option -> control(option.key))
            .filter(control -> control != null && control.applies())
            .map(control -> control.tab)
            .findFirst()
            .orElse(MAIN);
    return !faulty.equals(MAIN);
  }

  /** The labels of the advanced options that are not at their defaults. */
  List<String> advancedInUse() {
    List<String> labels = new ArrayList<>();
    for (Control control : controls) {
      if (!control.tab.equals(MAIN) && control.applies() && control.text() != null) {
        labels.add(control.option.label());
      }
    }
    return labels;
  }

  /** The options that apply and are not at their defaults. */
  Map<String, String> texts() {
    Map<String, String> texts = new LinkedHashMap<>();
    for (Control control : controls) {
      if (control.applies() && control.text() != null) {
        texts.put(control.option.key, control.text());
      }
    }
    return texts;
  }

  /** Sets these options, and the others to their defaults. */
  void setTexts(Map<String, String> texts) {
    controls.forEach(control -> control.setText(texts.get(control.option.key)));
  }

  /** Shows the input's size and calibration, the values that follow, and which options apply. */
  void update() {
    ImagePlus image = image();
    boolean selected = image != null && ignoresSelection && Preview.selected(image) != null;
    geometry.setText(
        image == null
            ? " "
            : selected ? "The whole image is restored, not just the selection." : describe(image));
    for (Control control : controls) {
      control.hint(Hints.of(control.option, image));
      boolean inWay = isInWay(control.option);
      control.setApplies(inWay && meetsCondition(control.option, image));
      control.label.setVisible(inWay || !control.tab.equals(MAIN));
      control.panel.setVisible(control.label.isVisible());
    }
  }

  private boolean meetsCondition(Option option, ImagePlus image) {
    AppliesIf condition = option.field.getAnnotation(AppliesIf.class);
    Control other = condition == null ? null : control(condition.key());
    if (other == null) {
      return true;
    }
    String value = other.text() != null ? other.text() : other.option.defaultText();
    value = value != null ? value : Hints.stated(condition.key(), image);
    return value.isEmpty()
        || !Collections.disjoint(
            Arrays.asList(value.split(",", -1)), Arrays.asList(condition.is()));
  }

  private static String describe(ImagePlus image) {
    boolean stack = image.getNSlices() > 1;
    String size =
        image.getWidth() + " × " + image.getHeight() + (stack ? " × " + image.getNSlices() : "");
    Calibration scale = image.getCalibration();
    String pixel =
        !scale.scaled() || scale.getUnit().trim().isEmpty()
            ? ", uncalibrated"
            : " at "
                + Hints.brief(scale.pixelWidth)
                + (stack ? ", z " + Hints.brief(scale.pixelDepth) : "")
                + " "
                + scale.getUnit();
    return size
        + pixel
        + (image.getNChannels() > 1 ? ", " + image.getNChannels() + " channels" : "")
        + (image.getNFrames() > 1 ? ", " + image.getNFrames() + " frames" : "");
  }
}
