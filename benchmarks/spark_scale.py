"""Runs `exact` on two Spark executor processes, beside one machine. Needs `mvn package` first."""
import os
import pathlib
import subprocess

import numpy as np

from common import ROOT, agreed, print_header, print_row, scratch, timed

HEAP_MB = 600
BLOCK_ROWS = 500_000


def install_spark():
    """Lays out Maven's Spark jars as an installation, which executor processes start from."""
    home = scratch("spark")
    if home.exists():
        return home
    (home / "jars").mkdir(parents=True)
    (home / "RELEASE").touch()
    jars = (ROOT / "examples/spark/target/spark-jars.txt").read_text().split(os.pathsep)
    for number, jar in enumerate(map(pathlib.Path, jars)):
        (home / "jars" / f"{number}-{jar.name}").symlink_to(jar)
    return home


def submit(home, master, name, *arguments):
    """Does what the spark-submit script does: asks Spark's launcher for a command, and runs it."""
    environment = {**os.environ, "SPARK_HOME": str(home), "SPARK_LOCAL_IP": "127.0.0.1", "SPARK_SCALA_VERSION": "2.13"}
    settings = ["spark.ui.enabled=false", "spark.driver.host=127.0.0.1", f"spark.executor.memory={HEAP_MB}m",
                "spark.sql.files.maxPartitionBytes=32m", "spark.executor.extraJavaOptions=-XX:+UseSerialGC"]
    request = ["java", "-cp", home / "jars/*", "org.apache.spark.launcher.Main", "org.apache.spark.deploy.SparkSubmit",
               "--master", master, "--driver-memory", f"{HEAP_MB}m", *[word for s in settings for word in ("--conf", s)],
               "--jars", ROOT / "examples/spark/target/thin-parquet.jar", "--class", f"dev.thinning.benchmarks.{name}",
               next(ROOT.glob("benchmarks/target/thinning-benchmarks-*.jar")), *map(str, arguments)]
    command = subprocess.check_output(request, env=environment, text=True).split("\0\n", 1)[1].split("\0")[:-1]
    run = subprocess.run(command, env=environment, cwd=home, text=True, capture_output=True)
    if run.returncode:
        raise SystemExit(run.stderr[-20_000:])
    return run.stdout.split()[-3:]


def one_machine(directory, heap):
    """Returns whether the command line finished."""
    command = [ROOT / "thin", "reduce", next(directory.glob("all/*.parquet")), "--ignore", "id",
               "--label", "label", "--rows", directory / "expected.txt"]
    return subprocess.run(command, env={**os.environ, "JAVA_OPTS": f"-Xmx{heap}m"}, capture_output=True).returncode == 0


def main():
    home = install_spark()
    print_header("Rows", "Blocks", "Kept", "Agree", "Spark", "Shuffled", f"One {HEAP_MB} MB heap", "One 4 GB heap", "Ratio")
    for rows in (1_000_000, 10_000_000):
        directory = scratch(str(rows))
        submit(home, "local[1]", "SparkScale", "write", directory, rows)
        seconds, shuffled, blocks = submit(home, f"local-cluster[2,1,{HEAP_MB}]", "SparkScale", "thin", directory, BLOCK_ROWS)
        fits = one_machine(directory, HEAP_MB)
        _, alone = timed(one_machine, directory, 4096)
        kept, expected = (np.loadtxt(directory / name, dtype=int) for name in ("kept.txt", "expected.txt"))
        print_row(f"{rows:,}×3", blocks, f"{len(kept):,}", agreed(np.array_equal(np.sort(kept), expected), "Spark"), f"{seconds} s",
                  f"{int(shuffled) / 1e6:.0f} MB", "fits" if fits else "fails", f"{alone:.1f} s", f"{float(seconds) / alone:.1f}")
