package org.sparserecon.command.script;

import java.util.ArrayList;
import java.util.List;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModuleItem;
import org.scijava.module.ModuleItem;
import org.scijava.plugin.Plugin;
import org.sparserecon.command.option.Option;
import org.sparserecon.command.option.Options;

/** Describes a command to SciJava by its {@link Options}, which include the shared groups. */
public final class ScriptedInfo extends CommandInfo {
  private final Options options;

  public ScriptedInfo(Class<? extends Command> type, Options options) {
    super(type, type.getAnnotation(Plugin.class));
    this.options = options;
  }

  /**
   * SciJava converts a script's value to this item's type, and if it cannot, runs with the default.
   * So the type is Object, and the command reads the value itself, strictly.
   */
  @Override
  public CommandModuleItem<?> getInput(String name) {
    Option option = options.find(name);
    return option == null ? null : new Item<>(this, option, Object.class);
  }

  @Override
  public Iterable<ModuleItem<?>> inputs() {
    List<ModuleItem<?>> items = new ArrayList<>();
    options.forEach(option -> items.add(new Item<>(this, option, option.field.getType())));
    return items;
  }

  /** SciJava would object to a final field of its own module class. */
  @Override
  public boolean isValid() {
    return true;
  }

  private static final class Item<T> extends CommandModuleItem<T> {
    private final Class<T> type;

    Item(CommandInfo info, Option option, Class<T> type) {
      super(info, option.field);
      this.type = type;
    }

    @Override
    public Class<T> getType() {
      return type;
    }

    @Override
    public T getDefaultValue() {
      return null;
    }

    @Override
    public boolean isPersisted() {
      return false;
    }
  }
}
