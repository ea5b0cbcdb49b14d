package org.sparserecon.command.option;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The words in which a dialog offers the values of a choice. Macros keep the values. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface ShownAs {
  /** Each as {@code value=words}, in the order of the list. */
  String[] value();
}
