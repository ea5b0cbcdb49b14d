package org.sparserecon.command.option;

import java.util.Map;

/** A command that runs another one, and passes on the options that it does not declare itself. */
public interface Forwarding {
  /** The command that is run, as the command line names it. */
  String targetName();

  /** What it will be run on, in a sentence. It refuses if that is nothing. */
  String scope();

  /** The options to pass on, as typed, by macro key. The doors add to this map. */
  Map<String, String> forwarded();
}
