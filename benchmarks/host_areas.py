"""Prototypes of adult, with its categories and gaps, by each host's own cross-validation."""
import sys
import warnings

import pandas as pd
from sklearn.compose import make_column_selector, make_column_transformer
from sklearn.model_selection import cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import OneHotEncoder

import common
from common import ROOT, in_java, print_header, print_row, scratch
from spark_scale import install_spark, submit

sys.path.insert(0, str(ROOT / "python"))
from thinning import PrototypeClassifier, ThinningWarning  # noqa: E402

FOLDS = 5


def main():
    warnings.simplefilter("ignore", ThinningWarning)
    print_header("Method", "scikit-learn", "Smile", "Tribuo", "Spark")
    source = next((path for directory in common.DATA if (path := directory / "adult-train.csv.gz").exists()), None)
    if not source:
        return print_row("skipped: see --data")
    rows = pd.read_csv(source, names=[*(f"c{i}" for i in range(14)), "label"], skipinitialspace=True, na_values="?")
    path, spark = scratch("adult.csv"), install_spark()
    rows.to_csv(path, index=False)
    words = make_column_selector(dtype_exclude="number")
    encoder = make_column_transformer((OneHotEncoder(handle_unknown="ignore"), words), remainder="passthrough")
    for text, keep in (("compress(nearBest=0.5%)", None), ("compress(keep=30)", 30)):
        pipeline = make_pipeline(encoder, PrototypeClassifier(keep, scale="standard"))
        own = cross_val_score(pipeline, rows.drop(columns="label"), rows.label, cv=FOLDS, scoring="roc_auc", error_score="raise").mean()
        areas = [own, *in_java("HostAreas", path, text, FOLDS).split(), submit(spark, "local[2]", "SparkArea", path, text, FOLDS)[-1]]
        print_row(f"`{text}`", *(f"{float(area):.3f}" for area in areas))
