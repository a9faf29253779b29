package uk.duos.job.spark;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.io.Closer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;
import scala.reflect.ClassTag$;
import uk.duos.core.problem.DuosException;

/** Runs plain functions as the tasks of a Dataset job, one for each item. */
public final class TaskRunner {
  private static final int POLL_MILLISECONDS = 200;
  private static final long FULL_TASK_BYTES = 32L << 20;

  /** Less than this is read sooner than a running Spark can start a job. */
  private static final long FEWEST_BYTES_FOR_A_JOB = 256L << 20;

  /** On one machine, starting Spark would be a large share of any less work than this. */
  private static final long FEWEST_BYTES_FOR_SPARK = 2L << 30;

  private static final String JOB_DESCRIPTION = "spark.job.description";

  /** What one task does, on an executor. */
  @FunctionalInterface
  public interface Task<S, I, R> extends Serializable {
    R run(S shared, I item) throws IOException;
  }

  /** An item that can say how much work it is. Any other counts as a full task. */
  public interface Sized {
    /** About as much work as loading this many bytes of text. */
    long bytes();
  }

  private final @Nullable Supplier<SparkSession> spark;
  private final Progress progress;

  /** Starts the embedded Spark. It is null once that has been done, or if there is no need. */
  private volatile @Nullable Runnable unstarted;

  /**
   * Uses a session that may still be starting: it is asked for only when there is a task to run.
   */
  public TaskRunner(@Nullable Supplier<SparkSession> spark, Progress progress) {
    this.spark = spark;
    this.progress = progress;
  }

  /** Runs tasks on this machine's own threads, for a command that starts no Spark. */
  public static TaskRunner inProcess() {
    return new TaskRunner(null, Progress.NONE);
  }

  /**
   * Uses this machine's own threads until there is enough work to repay starting a local Spark.
   *
   * @param start starts it in the background
   */
  static TaskRunner onDemand(Runnable start, Supplier<SparkSession> spark, Progress progress) {
    TaskRunner tasks = new TaskRunner(spark, progress);
    tasks.unstarted = start;
    return tasks;
  }

  /**
   * The runner for a first look at some input. If that is small, or Spark has yet to start on this
   * machine, the look is taken here. Spark starts meanwhile if the input is large.
   */
  public TaskRunner forFirstLook(long bytes) {
    if (bytes < FEWEST_BYTES_FOR_A_JOB) {
      return inProcess();
    }
    if (unstarted == null) {
      return this;
    }
    if (bytes >= FEWEST_BYTES_FOR_SPARK) {
      start();
    }
    return new TaskRunner(null, progress);
  }

  /** Starts Spark if that has been put off. */
  private synchronized void start() {
    Runnable start = unstarted;
    unstarted = null;
    if (start != null) {
      start.run();
    }
  }

  /** Where work that is not run as tasks can show how far it has got. */
  public Progress progress() {
    return progress;
  }

  /** Whether there is a session, or one can be started. */
  public boolean hasSpark() {
    return spark != null;
  }

  public SparkSession spark() {
    start();
    return requireNonNull(spark, "These tasks run without Spark").get();
  }

  /** How many tasks can run at once. */
  public int parallelism() {
    return spark == null || unstarted != null
        ? Runtime.getRuntime().availableProcessors()
        : spark().sparkContext().defaultParallelism();
  }

  /**
   * The result of a task on each item, in the items' order. Results come back to the driver, so
   * they must be small.
   *
   * @param shared broadcast to every task
   */
  public <S extends Serializable, I extends Serializable, R extends Serializable> List<R> map(
      String what, S shared, List<I> items, Task<S, I, R> task) {
    return ImmutableList.copyOf(mapLazily(what, shared, items, task));
  }

  /** The same, but a result from Spark is held as bytes, and is made each time that it is read. */
  <S extends Serializable, I extends Serializable, R extends Serializable> Iterable<R> mapLazily(
      String what, S shared, List<I> items, Task<S, I, R> task) {
    if (items.isEmpty()) {
      return List.of();
    }
    return spark == null || (unstarted != null && bytes(items) < FEWEST_BYTES_FOR_SPARK)
        ? mapHere(what, shared, items, task)
        : Iterables.transform(mapOnSpark(what, shared, items, task), TaskRunner::<R>fromBytes);
  }

  private static long bytes(List<?> items) {
    return items.stream()
        .mapToLong(item -> item instanceof Sized sized ? sized.bytes() : FULL_TASK_BYTES)
        .sum();
  }

  /** A thread for each core takes the next item. None is still at work when this ends. */
  private <S, I, R> List<R> mapHere(String what, S shared, List<I> items, Task<S, I, R> task) {
    AtomicInteger next = new AtomicInteger();
    Map<Integer, R> results = new ConcurrentSkipListMap<>();
    try (Progress.Steps steps = new Progress.Steps(progress, what, items.size());
        Closer closer = Closer.create()) {
      Callable<Boolean> worker =
          () -> {
            try {
              for (int i = next.getAndIncrement(); i < items.size(); i = next.getAndIncrement()) {
                results.put(i, task.run(shared, items.get(i)));
                steps.finishOne();
              }
              return true;
            } finally {
              next.set(items.size());
            }
          };
      List<Meanwhile<Boolean>> threads = new ArrayList<>();
      while (threads.size() < Math.min(items.size(), Runtime.getRuntime().availableProcessors())) {
        Meanwhile<Boolean> thread = new Meanwhile<>("duos-task-" + threads.size(), worker);
        closer.register(thread::close);
        threads.add(thread);
      }
      for (Meanwhile<Boolean> thread : threads) {
        thread.result();
      }
      return List.copyOf(results.values());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private <S extends Serializable, I extends Serializable, R extends Serializable>
      List<byte[]> mapOnSpark(String what, S shared, List<I> items, Task<S, I, R> task) {
    SparkContext context = spark().sparkContext();
    String callersDescription = context.getLocalProperty(JOB_DESCRIPTION);
    context.setJobDescription(what);
    Broadcast<S> common = broadcast(context, shared);
    Broadcast<byte[][]> inputs =
        broadcast(context, items.stream().map(TaskRunner::toBytes).toArray(byte[][]::new));
    LongAccumulator done = context.longAccumulator();
    IntConsumer shown = progress.start(what, items.size());
    ScheduledExecutorService ticker = Executors.newSingleThreadScheduledExecutor();
    try {
      ScheduledFuture<?> unused =
          ticker.scheduleWithFixedDelay(
              () -> {
                synchronized (ticker) {
                  if (!ticker.isShutdown()) {
                    shown.accept((int) Math.min(done.sum(), items.size() - 1));
                  }
                }
              },
              POLL_MILLISECONDS,
              POLL_MILLISECONDS,
              TimeUnit.MILLISECONDS);
      return numbered(
              spark(),
              items.size(),
              index -> {
                R result = task.run(common.value(), fromBytes(inputs.value()[index.intValue()]));
                done.add(1);
                return toBytes(result);
              })
          .collectAsList();
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
        throw new DuosException("The command was interrupted, and stored nothing.", e);
      }
      throw new IllegalStateException(what + " failed", e);
    } finally {
      synchronized (ticker) {
        ticker.shutdown();
        shown.accept(items.size());
      }
      context.setJobDescription(callersDescription);
      common.unpersist();
      inputs.unpersist();
    }
  }

  /**
   * A row, in a partition of its own, for each number below a count. A Dataset that is made from a
   * list would have only as many partitions as there are cores.
   */
  static Dataset<byte[]> numbered(SparkSession spark, int count, MapFunction<Long, byte[]> row) {
    return spark.range(0, count, 1, count).map(row, Encoders.BINARY());
  }

  private static <T> Broadcast<T> broadcast(SparkContext context, T value) {
    return context.broadcast(value, ClassTag$.MODULE$.apply(Object.class));
  }

  /** Spark has no encoder for records, so items and results travel as bytes. */
  private static byte[] toBytes(Serializable value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T> T fromBytes(byte[] bytes) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(
          "The driver and an executor have different builds of duos", e);
    }
  }
}
