"""Reads what thin.jar writes with pandas and pyarrow, which must see the values and types that they wrote."""

import datetime
import decimal
import json
import subprocess
import uuid
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import scipy.sparse

MODULE = Path(__file__).parents[3]
FAULTS = MODULE / "src/test/resources/faults"
ROWS = 60
RANDOM = np.random.default_rng(0)
CLASSES = np.arange(ROWS) % 3
POINTS = RANDOM.normal(size=(ROWS, 3)) + 4 * CLASSES[:, None]


def thin(*words):
    java = ["java", "-XX:TieredStopAtLevel=1", "-jar", MODULE / "target/thin.jar"]
    done = subprocess.run([*java, *map(str, words)], capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def reduce(source, output, *options):
    """Returns the numbers of the kept rows."""
    numbers = output.with_name("rows.txt")
    thin("reduce", source, "-o", output, "--rows", numbers, "--method", "random", "--keep", "40%", *options)
    return np.loadtxt(numbers, dtype=int)


def frame():
    moments = pd.date_range("1969-12-31 23:59:58.25", periods=ROWS, freq="37h")
    return pd.DataFrame(
        {
            "x": POINTS[:, 0].astype("float32"),
            "z": POINTS[:, 1],
            "count": pd.array(RANDOM.integers(0, 9, ROWS), dtype="Int16"),
            "wait": pd.to_timedelta(np.arange(ROWS), unit="s"),
            "seen": moments.tz_localize("UTC").tz_convert("Asia/Tokyo"),
            "day": moments.date,
            "month": pd.period_range("2020-01", periods=ROWS, freq="M"),
            "size": pd.Categorical.from_codes(2 - np.arange(ROWS) % 2, ["small", "medium", "large"], ordered=True),
            "grade": pd.Categorical.from_codes(3 - CLASSES, ["none", "low", "fair", "high"], ordered=True),
        }
    )


@pytest.mark.parametrize(
    "index",
    [pd.RangeIndex(5, 5 + 2 * ROWS, 2), pd.RangeIndex(ROWS, name="id"), pd.Index([f"r{i}" for i in range(ROWS)])],
    ids=["sliced", "named", "words"],
)
def test_kept_rows_are_the_same_frame(tmp_path, index):
    frame().set_axis(index).to_parquet(tmp_path / "all.parquet", row_group_size=25)
    rows = reduce(tmp_path / "all.parquet", tmp_path / "few.parquet", "--features", "x,z")
    whole = pd.read_parquet(tmp_path / "all.parquet")
    pd.testing.assert_frame_equal(pd.read_parquet(tmp_path / "few.parquet"), whole.iloc[rows], check_exact=True)


def test_prototypes_keep_the_types_that_can_hold_them(tmp_path):
    whole = frame().set_axis(pd.RangeIndex(1, ROWS + 1))
    whole.to_parquet(tmp_path / "all.parquet")
    few, report = tmp_path / "few.parquet", tmp_path / "few.json"
    options = ["--features", "x,z,count,size", "--one-hot", "--scale", "standard", "--keep", 6]
    thin("compress", tmp_path / "all.parquet", "-o", few, "--report", report, *options)
    found = pd.read_parquet(few)
    assert found.dtypes.astype(str).to_dict() == {
        "x": "float32",
        "z": "float64",
        "count": "float64",
        "size=large": "float64",
        "size=medium": "float64",
        "grade": "category",
    }
    assert list(found.grade.cat.categories) == ["none", "low", "fair", "high"]
    assert found.grade.cat.ordered
    assert list(found.index) == list(range(6))
    assert len(thin("predict", few, tmp_path / "all.parquet", "--report", report).split()) == ROWS


def test_columns_that_are_named_by_numbers_can_be_encoded(tmp_path):
    pd.DataFrame({0: POINTS[:, 0], 1: np.where(CLASSES, "u", "v"), 2: CLASSES}).to_parquet(tmp_path / "all.parquet")
    thin("compress", tmp_path / "all.parquet", "--one-hot", "--keep", 3, "-o", tmp_path / "few.parquet")
    assert list(pd.read_parquet(tmp_path / "few.parquet")) == ["0", "1=u", "1=v", "2"]


@pytest.mark.parametrize("name", ["class-names", "spark-vector", "unlabelled"])
def test_prototypes_keep_the_schema_and_its_notes(tmp_path, name):
    source = FAULTS / f"{name}.parquet"
    options = ["--keep", 6, "--missing", "drop", "--scale", "standard"]
    thin("compress", source, "-o", tmp_path / "few.parquet", *options)
    assert pq.read_schema(tmp_path / "few.parquet").equals(pq.read_schema(source), check_metadata=True)
    assert min(pq.read_table(tmp_path / "few.parquet")["label"].to_pylist()) == 0


def test_hugging_faces_notes_follow_the_columns(tmp_path):
    label = {"names": ["oak", "elm", "ash"], "_type": "ClassLabel"}
    vector = {"feature": {"dtype": "float32", "_type": "Value"}, "length": 3, "_type": "Sequence"}
    features = {"text": {"dtype": "string", "_type": "Value"}, "v": vector, "n": {"dtype": "uint8", "_type": "Value"}}
    notes = {"huggingface": json.dumps({"info": {"features": {**features, "label": label}}}), "owner": "us"}
    columns = {
        "text": ["words"] * ROWS,
        "v": pa.array(POINTS.tolist(), pa.list_(pa.float32(), 3)),
        "n": pa.array(CLASSES, pa.uint8()),
        "label": CLASSES,
    }
    pq.write_table(pa.table(columns, metadata=notes), tmp_path / "all.parquet")
    thin("compress", tmp_path / "all.parquet", "--ignore", "text", "--keep", 3, "-o", tmp_path / "few.parquet")
    found = pq.read_table(tmp_path / "few.parquet").schema
    assert found.types == [pq.read_schema(tmp_path / "all.parquet").field("v").type, pa.float64(), pa.int64()]
    assert json.loads(found.metadata[b"huggingface"])["info"]["features"] == {
        "v": vector,
        "n": {"dtype": "float64", "_type": "Value"},
        "label": label,
    }
    assert found.metadata[b"owner"] == b"us"


def test_a_folder_of_parts_becomes_one_file(tmp_path):
    rows = reduce(FAULTS / "parts", tmp_path / "few.parquet")
    assert pq.read_table(tmp_path / "few.parquet").equals(pq.read_table(FAULTS / "parts").take(rows))


def test_parts_bring_their_own_ids_and_categories(tmp_path):
    (tmp_path / "parts").mkdir()
    for part in range(3):
        words = pd.Categorical.from_codes(np.arange(ROWS) + 60, [f"{part}-{i}" for i in range(120)], ordered=True)
        ids = pd.RangeIndex(1000 * part, 1000 * part + ROWS, name="id")
        pd.DataFrame({"x": POINTS[:, part], "word": words, "y": CLASSES}, ids).to_parquet(tmp_path / f"parts/{part}.pq")
    rows = reduce(tmp_path / "parts", tmp_path / "few.parquet", "--ignore", "word")
    found = pd.read_parquet(tmp_path / "few.parquet")
    assert list(found.index) == list(rows // ROWS * 1000 + rows % ROWS)
    assert list(found.word) == [f"{row // ROWS}-{row % ROWS + 60}" for row in rows]
    assert found.word.cat.ordered


def test_csv_has_the_values_of_parquet(tmp_path):
    whole = frame().drop(columns=["wait", "month"])
    whole.insert(0, "price", [decimal.Decimal(i) / 100 for i in range(ROWS)])
    table = pa.Table.from_pandas(whole).add_column(0, "key", [pa.array([uuid.UUID(int=7).bytes] * ROWS, pa.uuid())])
    pq.write_table(table, tmp_path / "all.parquet")
    rows = reduce(tmp_path / "all.parquet", tmp_path / "few.csv", "--features", "x,z")
    found = pd.read_csv(tmp_path / "few.csv", float_precision="round_trip")
    kept = whole.iloc[rows]
    for name in ["x", "z", "count", "price"]:
        assert list(found[name]) == list(kept[name].astype(float))
    assert list(pd.to_datetime(found.seen)) == list(kept.seen)
    assert list(pd.to_datetime(found.day).dt.date) == list(kept.day)
    assert set(found.key) == {str(uuid.UUID(int=7))}


@pytest.mark.parametrize("calendar", ["1900", "1904", "iso"])
def test_csv_has_the_dates_of_a_workbook(tmp_path, calendar):
    book = openpyxl.Workbook(iso_dates=calendar == "iso")
    if calendar == "1904":
        book.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
    book.active.append(["day", "moment", "time", "x", "kind"])
    start = datetime.datetime(1904, 1, 2, 12, 30, 15)
    moments = [start + datetime.timedelta(days=997 * row, minutes=row) for row in range(ROWS)]
    for row, moment in enumerate(moments):
        book.active.append([moment.date(), moment, moment.time(), POINTS[row, 0], CLASSES[row]])
    book.save(tmp_path / "all.xlsx")
    rows = reduce(tmp_path / "all.xlsx", tmp_path / "few.csv", "--features", "x")
    found = pd.read_csv(tmp_path / "few.csv", parse_dates=["day", "moment"], float_precision="round_trip")
    assert list(found.moment) == [moments[row] for row in rows]
    assert list(found.day.dt.date) == [moments[row].date() for row in rows]
    assert list(found.time) == [moments[row].time().isoformat() for row in rows]
    assert list(found.x) == list(pd.read_excel(tmp_path / "all.xlsx").x[rows])


@pytest.mark.parametrize("labels", [CLASSES, np.array(["oak", "elm", "ash"])[CLASSES]], ids=["whole", "words"])
def test_labels_that_came_apart_become_a_column(tmp_path, labels):
    whole = frame().set_axis(pd.RangeIndex(3, 3 + ROWS))
    whole.to_parquet(tmp_path / "x.parquet")
    pd.Series(labels, name="target").to_csv(tmp_path / "y.csv")
    options = ["--labels", tmp_path / "y.csv", "--features", "x,z"]
    rows = reduce(tmp_path / "x.parquet", tmp_path / "few.parquet", *options)
    expected = pd.read_parquet(tmp_path / "x.parquet").assign(label=labels).iloc[rows]
    pd.testing.assert_frame_equal(pd.read_parquet(tmp_path / "few.parquet"), expected)

    scipy.sparse.save_npz(tmp_path / "x.npz", scipy.sparse.csr_matrix(POINTS.clip(min=0)))
    pd.DataFrame({"y": labels}).to_parquet(tmp_path / "y.parquet")
    rows = reduce(tmp_path / "x.npz", tmp_path / "few.npz", "--labels", tmp_path / "y.parquet")
    assert (scipy.sparse.load_npz(tmp_path / "few.npz").toarray() == POINTS.clip(min=0)[rows]).all()
    assert list(np.load(tmp_path / "few.npz")["y"]) == list(labels[rows])


def test_arrays_follow_their_rows_unless_they_are_another_split(tmp_path):
    names = np.array(["oak", "elm", "ash"])
    np.savez(tmp_path / "one.npz", x=POINTS.astype("float32"), y=CLASSES, ids=np.arange(ROWS), names=names)
    rows = reduce(tmp_path / "one.npz", tmp_path / "few.npz")
    assert list(np.load(tmp_path / "few.npz")["ids"]) == list(rows)
    thin("compress", tmp_path / "one.npz", "--keep", 3, "-o", tmp_path / "few.npz")
    assert np.load(tmp_path / "few.npz")["x"].dtype == "float32"
    assert list(np.load(tmp_path / "few.npz")["names"]) == list(names)

    rows = reduce(FAULTS / "two-splits.npz", tmp_path / "few.npz", "--features", "arr_0", "--label", "arr_1")
    whole, few = np.load(FAULTS / "two-splits.npz"), np.load(tmp_path / "few.npz")
    assert all((few[name] == whole[name][rows]).all() for name in ["arr_0", "arr_1"])
    assert all((few[name] == whole[name]).all() for name in ["arr_2", "arr_3"])
