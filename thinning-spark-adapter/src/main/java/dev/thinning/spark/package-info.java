/**
 * Thins training sets that outgrow one machine, on Apache Spark 4.
 *
 * <p>{@link dev.thinning.spark.KnnClassifier} fits a {@link
 * dev.thinning.spark.KnnClassificationModel} with any reducer. {@link
 * dev.thinning.spark.SparkThinning} thins a dataset under {@link dev.thinning.spark.SparkOptions}
 * into a {@link dev.thinning.spark.SparkResult}. {@link dev.thinning.spark.ThinningEstimator} does
 * so inside an ML pipeline, and yields a {@link dev.thinning.spark.ThinningModel}. A run has four
 * steps:
 *
 * <ol>
 *   <li>The input is read once, into a snapshot that numbers its rows. All that follows depends on
 *       those numbers and on the rows' features and labels alone, so neither the partitioning nor a
 *       retried task can change the result.
 *   <li>For each step of the thinner, the rows are dealt into spatial <em>blocks</em>, unless one
 *       block would hold them all.
 *   <li>Each task thins one block amid the rows around it. The driver holds only samples and
 *       summaries.
 *   <li>The kept numbers select the rows of the snapshot.
 * </ol>
 *
 * <p>The other classes, by role:
 *
 * <ul>
 *   <li>Reading: {@code SparkVersion} and {@code InputColumns} refuse what cannot work, {@code
 *       Snapshot} and {@code Checkpoints} hold the input, and {@code BatchReader} turns it into
 *       flat arrays.
 *   <li>Rows: a {@code Batch} holds some, a {@code RowSet} all that are left, and a {@code
 *       Location} is the key that identical ones share.
 *   <li>Blocks: {@code RowPlacer} gives each row coordinates, {@code BlockTree} cuts a sample of
 *       those into boxes, and {@code BlockPartitioner} sends the rows there.
 *   <li>Steps: {@code StepPlanner} chooses {@code OneTask}, {@code ExactStep}, {@code ApproxStep}
 *       or {@code HeuristicStep}, each of which gives a {@code StepResult}. {@code DriverResources}
 *       frees what they stored, and {@code Tasks} fits the core to a task's cores.
 *   <li>{@code exact}: in an {@code ExactRound}, blocks exchange the rows that each {@code
 *       BlockSummary} shows to be needed.
 *   <li>{@code approx} and {@code random}: {@code RankedRows} sorts each row's {@code Candidate}
 *       into one order. {@code LocationSample} holds out queries, and {@code ToleranceSearch} finds
 *       the size that passes from each query's {@code NeighborsBySize}.
 *   <li>Compression takes the place of the last three steps. {@code ClusterRows} runs the core's
 *       learner on random blocks, {@code Parcels} carries its results, and {@link
 *       dev.thinning.spark.SparkCompression} has the prototypes.
 *   <li>The classifier: {@code ModelRun} brings a model to the driver, and a {@code Scorer} takes
 *       it to the executors. {@code ClassNumbers} and {@code OutputColumns} put its answers in
 *       Spark's terms.
 *   <li>Pipelines: {@code ModelSummary} words the promise, and {@code StagePersistence} saves and
 *       loads.
 * </ul>
 *
 * <p>Of the core's internals, this package uses only {@code Internals}, {@code BlockWork}, {@code
 * BlockStore} and the values that pass through them, which {@code SeamTest} holds. Whatever passes
 * through a shuffle or a broadcast is a plain class, because Spark's Kryo cannot write a record.
 */
@NullMarked
package dev.thinning.spark;

import org.jspecify.annotations.NullMarked;
