import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from thinning import Thinner, _engine

LINE = [[0], [1], [2], [3]], [0, 0, 1, 1]

ENDLESS = """
import signal, numpy as np, thinning
signal.signal(signal.SIGINT, signal.default_int_handler)  # A background job inherits one that ignores it.
X = np.random.default_rng(0).random((200_000, 12))
thinning.Thinner(9, time_limit=60).fit_resample(X, X[:, 0] > 0.9)
"""


def test_a_missing_java_says_what_to_install(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("JAVA_HOME", raising=False)
    with pytest.raises(RuntimeError, match="Java 17"):
        Thinner().fit_resample(*LINE)


def test_only_verbose_prints(capfd):
    Thinner().fit_resample(*LINE)
    assert capfd.readouterr() == ("", "")
    Thinner(verbose=True).fit_resample(*LINE)
    assert "Kept 2 of 4 rows" in capfd.readouterr().err


def test_a_collector_of_the_users_choice_is_taken(monkeypatch):
    monkeypatch.setenv("JAVA_OPTS", "-XX:+UseSerialGC -Xmx64m")
    assert Thinner().fit_resample(*LINE) == ([[1], [2]], [0, 1])


@pytest.mark.skipif(sys.platform != "linux", reason="finds the child in /proc")
def test_an_interrupt_stops_the_child_and_leaves_no_file(tmp_path):
    with subprocess.Popen([sys.executable, "-c", ENDLESS], env={**os.environ, "TMPDIR": str(tmp_path)}, stderr=subprocess.PIPE) as python:
        while (search := subprocess.run(["pgrep", "-P", str(python.pid), "java"], capture_output=True, text=True)).returncode:
            assert python.poll() is None
            time.sleep(0.2)
        java = search.stdout.strip()
        time.sleep(0.5)
        python.send_signal(signal.SIGINT)
        assert b"KeyboardInterrupt" in python.communicate(timeout=120)[1]
    assert not Path("/proc", java).exists()
    assert not list(tmp_path.iterdir())


@pytest.mark.skipif(sys.platform != "linux", reason="other systems name files in one way")
def test_a_temporary_folder_may_have_an_accent_under_any_locale(tmp_path):
    (tmp_path / "é").mkdir()
    script = f"import thinning; assert thinning.ThinnedClassifier().fit(*{LINE}).size_ == 2"
    subprocess.run([sys.executable, "-c", script], env={**os.environ, "TMPDIR": str(tmp_path / "é"), "LC_ALL": "C"}, check=True)


def test_a_path_on_windows_keeps_its_backslashes(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    assert _engine._words(r'-Xmx1g -Da=C:\tmp "-Db=C:\my files\"') == ["-Xmx1g", r"-Da=C:\tmp", "-Db=C:\\my files\\"]
