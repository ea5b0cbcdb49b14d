package org.sparserecon.inverse;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What a run estimated and chose, under the keys of its report. Keys are part of a released format,
 * so each is spelt out where it is written, and none is taken from a Java name. Null is a figure
 * that does not apply.
 */
public final class Findings implements Serializable {
  private static final long serialVersionUID = 1L;

  private final LinkedHashMap<String, Object> entries = new LinkedHashMap<>();

  /** Null unless these findings are a list of others. */
  private final ArrayList<Object> items;

  public Findings() {
    items = null;
  }

  private Findings(List<Findings> list) {
    items = new ArrayList<>();
    list.forEach(item -> items.add(item.plain()));
  }

  /** One entry for each channel, panel or file. */
  public static Findings listOf(List<Findings> list) {
    return new Findings(list);
  }

  public Findings number(String key, Number value) {
    return put(key, value);
  }

  public Findings numbers(String key, double[] values) {
    return put(key, values == null ? null : values.clone());
  }

  public Findings integers(String key, int[] values) {
    return put(key, values == null ? null : values.clone());
  }

  public Findings flag(String key, boolean value) {
    return put(key, value);
  }

  public Findings text(String key, String value) {
    return put(key, value);
  }

  /** A choice, spelt as its option spells it. */
  public Findings choice(String key, Enum<?> value) {
    return put(key, value == null ? null : value.name().toLowerCase(Locale.ROOT));
  }

  public Findings nested(String key, Findings value) {
    return put(key, value == null ? null : value.plain());
  }

  /** Adds every entry of other findings, which are not a list. */
  public Findings and(Findings more) {
    entries.putAll(more.entries);
    return this;
  }

  /** A {@link Map} or a {@link List} of numbers, text, arrays, nulls and further maps and lists. */
  public Object plain() {
    return items != null ? items : entries;
  }

  private Findings put(String key, Object value) {
    entries.put(key, value);
    return this;
  }
}
