"""Runs thin.jar as a child process."""

import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

BAD_INPUT = 2

_INSTALL = (
    "To fit or export a model, thinning needs Java 17 or later. Install it, as with `apt install default-jre-headless` or "
    "`conda install -c conda-forge openjdk`, and put java on the PATH or set JAVA_HOME."
)

# As in the launcher, less inlining suits runs that last seconds. Performance data would outlive a killed JVM.
_TUNING = ["-XX:+IgnoreUnrecognizedVMOptions", "-XX:InlineSmallCode=600", "-XX:MaxRecursiveInlineLevel=0", "-XX:-UsePerfData"]
# The JVM would log its warnings among the output, and from JDK 24 it warns of how Parquet is unpacked.
_QUIET = ["-Xlog:all=off", "-Xlog:all=warning:stderr", "-Dsun.misc.unsafe.memory.access=allow"]
_OPTION_VARIABLES = ("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")


def _jar() -> Path:
    package = Path(__file__).resolve().parent
    for jar in (package / "thin.jar", package.parent.parent / "thinning-cli" / "target" / "thin.jar"):
        if jar.is_file():
            return jar
    raise RuntimeError("thin.jar is missing. Install thinning with pip, or run `mvn package` in its checkout.")


def _java() -> list[str]:
    home = os.environ.get("JAVA_HOME")
    java = (home and shutil.which("java", path=os.path.join(home, "bin"))) or shutil.which("java")
    if not java:
        raise RuntimeError(_INSTALL)
    given = " ".join(os.environ.get(name, "") for name in _OPTION_VARIABLES).split()
    has_collector = any(option.startswith("-XX:+Use") and option.endswith("GC") for option in given)
    return [java, *_TUNING, *_QUIET, *([] if has_collector else ["-XX:+UseParallelGC"]), *_words(os.environ.get("JAVA_OPTS", ""))]


def _words(options: str) -> list[str]:
    """Splits options as a shell does, but a backslash is part of a path on Windows."""
    return shlex.split(options.replace("\\", "\\\\") if sys.platform == "win32" else options)


def _environment(command: Sequence[str]) -> dict[str, str] | None:
    """Under a locale such as C, Java cannot open a path beyond ASCII."""
    plain = sys.platform != "linux" or all(word.isascii() for word in command) or sys.getfilesystemencoding() not in ("utf-8", "ascii")
    return None if plain else {**os.environ, "LC_ALL": "C.UTF-8"}


def run(arguments: Sequence[str], directory: Path, show: Callable[[str], None]) -> tuple[int, str]:
    """Returns the exit status and the error message, and shows progress meanwhile. The child never outlives the call."""
    command = [*_java(), f"-Djava.io.tmpdir={directory}", "-jar", str(_jar()), *arguments]
    lines = []
    with subprocess.Popen(
        command,
        cwd=directory,
        env=_environment(command),
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
    ) as child:
        try:
            for line in child.stdout or ():
                lines.append(line.rstrip())
                if not line.startswith(("thin: ", "Format:", "Features:", "Label:", "Warning:")):
                    show(lines[-1])
            child.wait()
        finally:
            child.kill()
            child.wait()
    output = "\n".join(lines)
    if "UnsupportedClassVersionError" in output or "Unable to locate a Java Runtime" in output:
        raise RuntimeError(_INSTALL)
    return child.returncode, next((line.removeprefix("thin: ") for line in lines if line.startswith("thin: ")), output)
