package org.sparserecon.command.option;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an option that a dialog disables, and leaves out, while another one has none of these
 * values.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface AppliesIf {
  /** The other option. In a command without it, or while its value is unknown, this one applies. */
  String key();

  String[] is();
}
