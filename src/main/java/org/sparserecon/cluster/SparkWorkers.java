package org.sparserecon.cluster;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.LongAccumulator;
import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;
import org.sparserecon.array.Parallel;
import org.sparserecon.run.Workers;

/** Spark's executors. They are sent numbers and a plan, and read and write the files themselves. */
final class SparkWorkers extends Workers implements AutoCloseable {
  /** The heap that an executor needs for itself. */
  private static final long SPARK_HEAP = 200L << 20;

  private static final long POLL_MILLISECONDS = 250;

  private JavaSparkContext started;

  @Override
  protected long heapPerTask() {
    JavaSparkContext spark = context();
    SparkConf conf = spark.getConf();
    long heap =
        spark.isLocal()
            ? Runtime.getRuntime().maxMemory()
            : (long) spark.sc().executorMemory() << 20;
    int cores =
        spark.isLocal() ? spark.defaultParallelism() : conf.getInt("spark.executor.cores", 1);
    return (heap - SPARK_HEAP) / Math.max(1, cores / threadsPerTask(conf));
  }

  @Override
  public <R extends Serializable> void run(
      Work<R> work, List<Integer> tasks, Monitor monitor, Consumer<R> results) {
    if (tasks.isEmpty()) {
      return;
    }
    JavaSparkContext spark = context();
    LongAccumulator finished = spark.sc().longAccumulator();
    // A broadcast is unpacked once an executor, so each opens the inputs once.
    Task<R> task =
        new Task<>(spark.broadcast(work), finished, heapPerTask(), threadsPerTask(spark.getConf()));
    JavaFutureAction<List<R>> job = spark.parallelize(tasks, tasks.size()).map(task).collectAsync();
    try {
      while (true) {
        monitor.checkCancelled();
        try {
          job.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS).forEach(results);
          return;
        } catch (TimeoutException stillRunning) {
          monitor.progress(Math.min(1, (double) finished.value() / tasks.size()));
        }
      }
    } catch (ExecutionException e) {
      throw failure(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted.");
    } finally {
      job.cancel(true);
    }
  }

  @Override
  public void close() {
    if (started != null) {
      started.close();
    }
  }

  /** Started late, so that help and mistaken options cost no executors. */
  private JavaSparkContext context() {
    if (started == null) {
      SparkConf conf = new SparkConf();
      if (!conf.contains("spark.master")) {
        throw new BadInputException("No Spark master is set. Run this through spark-submit.");
      }
      // Unless told otherwise, an executor is one task with all its heap and cores.
      conf.setIfMissing("spark.task.cpus", conf.get("spark.executor.cores", "1"));
      conf.setIfMissing("spark.executor.cores", conf.get("spark.task.cpus"));
      // In the C locale Java cannot open a file with an accent in its name.
      conf.setIfMissing("spark.executorEnv.LC_ALL", "C.UTF-8");
      conf.set("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
      started = new JavaSparkContext(conf.setIfMissing("spark.app.name", "Sparse Recon"));
    }
    return started;
  }

  private static int threadsPerTask(SparkConf conf) {
    return conf.getInt("spark.task.cpus", 1);
  }

  /** What an executor runs. */
  private static final class Task<R extends Serializable> implements Function<Integer, R> {
    private static final long serialVersionUID = 1L;

    private final Broadcast<Work<R>> work;
    private final LongAccumulator finished;
    private final long heap;
    private final int threads;

    Task(Broadcast<Work<R>> work, LongAccumulator finished, long heap, int threads) {
      this.work = work;
      this.finished = finished;
      this.heap = heap;
      this.threads = threads;
    }

    @Override
    public R call(Integer task) {
      System.setProperty("java.awt.headless", "true");
      TaskContext context = TaskContext.get();
      Monitor monitor =
          new Monitor() {
            @Override
            public boolean isCancelled() {
              return context.isInterrupted();
            }
          };
      R result =
          withHeap(
              heap, () -> Parallel.withThreads(threads, () -> work.value().run(task, monitor)));
      finished.add(1);
      return result;
    }
  }
}
