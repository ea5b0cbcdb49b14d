package org.sparserecon.run;

import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;

/**
 * Other processes that share this one's files and take over its tasks: the files of a batch, or the
 * pieces of one image. Not part of the promised API.
 */
public abstract class Workers {
  private static final ThreadLocal<Workers> CURRENT = new ThreadLocal<>();
  private static final ThreadLocal<Long> HEAP = new ThreadLocal<>();

  /** Numbered tasks. It does no harm to run one twice, even at the same time. */
  public interface Work<R extends Serializable> extends Serializable {
    R run(int task, Monitor monitor);

    /**
     * Whether a result stands for a failure that may pass, so that the task should be run again.
     */
    default boolean deservesRetry(R result) {
      return false;
    }
  }

  /** The bytes of heap that one task can count on. */
  protected abstract long heapPerTask();

  /** Runs the tasks in any order, and hands each result once to {@code results}, on this thread. */
  public abstract <R extends Serializable> void run(
      Work<R> work, List<Integer> tasks, Monitor monitor, Consumer<R> results);

  /** Gives these workers to the commands that {@code body} runs on this thread. */
  public final <T> T serve(Supplier<T> body) {
    return with(CURRENT, this, body);
  }

  /** For a task that shares its process: commands run by {@code body} plan for this much heap. */
  protected static <T> T withHeap(long bytes, Supplier<T> body) {
    return with(HEAP, bytes, body);
  }

  /** What a user should see of a job that failed: the task's own message, if it left one. */
  protected static RuntimeException failure(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof BadInputException
          || cause instanceof CommandFailedException
          || cause instanceof UncheckedIOException) {
        return (RuntimeException) cause;
      }
    }
    String reason = String.valueOf(failure.getMessage()).replaceFirst("(?s)\\R.*", "");
    return new CommandFailedException(
        "The cluster failed: " + reason + ". Submit the job again to go on from here.", failure);
  }

  /** Null if the work is to be done here. */
  public static Workers current() {
    return CURRENT.get();
  }

  /** The heap that a piece of work may plan for, wherever it will run. */
  static long heap() {
    long here =
        Math.min(
            Runtime.getRuntime().maxMemory(), HEAP.get() == null ? Long.MAX_VALUE : HEAP.get());
    return current() == null ? here : Math.min(here, current().heapPerTask());
  }

  private static <V, T> T with(ThreadLocal<V> variable, V value, Supplier<T> body) {
    V before = variable.get();
    variable.set(value);
    try {
      return body.get();
    } finally {
      variable.set(before);
    }
  }
}
