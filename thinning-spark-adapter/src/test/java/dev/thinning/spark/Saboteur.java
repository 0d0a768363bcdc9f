package dev.thinning.spark;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;
import org.apache.spark.util.TaskCompletionListener;

/** Once armed, fails the first task of every stage after it has done its work. */
public final class Saboteur implements SparkPlugin, ExecutorPlugin {
  static final String ARMED = "saboteur.armed";
  static final Set<Integer> STRUCK = ConcurrentHashMap.newKeySet();

  @Override
  public DriverPlugin driverPlugin() {
    return null;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return this;
  }

  @Override
  public void onTaskStart() {
    TaskContext task = TaskContext.get();
    TaskCompletionListener failure =
        finished -> {
          if (task.getLocalProperty(ARMED) != null && STRUCK.add(task.stageId())) {
            throw new IllegalStateException("This task fails on purpose");
          }
        };
    task.addTaskCompletionListener(failure);
  }
}
