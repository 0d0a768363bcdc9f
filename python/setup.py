"""Builds thin.jar with Maven, and puts it in the package. An sdist holds it ready, so that its wheel needs no Maven."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent


def add_engine(package: Path) -> None:
    files = [HERE / "thinning" / "thin.jar", HERE / "thinning" / "LICENSE"]
    if not files[0].is_file():
        maven = shutil.which("mvn")
        if not (ROOT / "thinning-cli" / "pom.xml").is_file():
            raise SystemExit("thinning is built from its sdist, or from a whole checkout, whose Java sources lie beside python/.")
        if maven is None:
            raise SystemExit("Building thinning needs Maven and JDK 17 or later. A built wheel needs only Java.")
        options = ["--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip", "--projects", "thinning-cli", "--also-make"]
        subprocess.run([maven, *options, "package"], cwd=ROOT, check=True)
        files = [ROOT / "thinning-cli" / "target" / "thin.jar", ROOT / "LICENSE"]
    package.mkdir(parents=True, exist_ok=True)
    for file in files:
        shutil.copy(file, package)


class BuildWithJar(build_py):
    def run(self) -> None:
        super().run()
        add_engine(Path(self.build_lib, "thinning"))


class SdistWithJar(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        add_engine(Path(base_dir, "thinning"))


setup(license="Apache-2.0", cmdclass={"build_py": BuildWithJar, "sdist": SdistWithJar})
