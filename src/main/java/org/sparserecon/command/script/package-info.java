/** What a command takes from a script, and tells it. Not part of the promised API. */
package org.sparserecon.command.script;
