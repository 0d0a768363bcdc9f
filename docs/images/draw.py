#!/usr/bin/python3
"""Draws every picture of the docs. Needs Debian's python3-matplotlib and python3-pandas."""
import pathlib
import re
import shlex
import subprocess
import tempfile

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.patches import Circle

HERE = pathlib.Path(__file__).resolve().parent
ROOT = HERE.parent.parent
BLUE, ORANGE, GREY = "#0072b2", "#d55e00", "#bbbbbb"


def thin(*arguments):
    subprocess.run([ROOT / "thin", *arguments], cwd=ROOT, check=True, stdout=subprocess.DEVNULL)


def output(*arguments):
    with tempfile.TemporaryDirectory() as scratch:
        thin(*arguments, "-o", f"{scratch}/rows.csv")
        return pd.read_csv(f"{scratch}/rows.csv")


def save(figure, name):
    figure.savefig(HERE / name, dpi=100, bbox_inches="tight", metadata={"Software": None})


def shown_commands():
    """Each page that shows a command's picture has the command too."""
    for page in HERE.parent.glob("*.md"):
        for command, name in re.findall(r"^\./thin (.*) (\w+\.png)$", page.read_text(), re.M):
            thin(*shlex.split(command), HERE / name)


def digits():
    prototypes = output("compress", "datasets/digits.csv", "--keep", "2%", "--no-trial").iloc[:, :-1].to_numpy()
    figure, panels = plt.subplots(2, len(prototypes) // 2, figsize=(10, 1.3))
    for panel, pixels in zip(panels.flat, prototypes):
        panel.imshow(pixels.reshape(8, 8), cmap="gray_r", vmin=0, vmax=16)
        panel.axis("off")
    save(figure, "same-accuracy.png")


def why():
    friends = np.array([[1.0, 0.1], [0.45, 0.95], [-0.55, 0.85], [-1.0, -0.1], [-0.45, -0.9], [0.6, -0.85], [0, 0]])
    enemies = np.array([[2.3, 0.3], [2.0, 1.5], [2.1, -1.2], [2.9, -0.4], [2.9, 1.1]])
    figure, panels = plt.subplots(1, 2, figsize=(10, 3.8), layout="tight")
    cases = [(friends[0], enemies[:1], "Kept: a circle to an enemy is empty"),
             (friends[-1], enemies[:3], "Dropped: every circle to an enemy holds a friend")]
    for panel, (row, reached, title) in zip(panels, cases):
        for enemy in reached:
            panel.add_patch(Circle((row + enemy) / 2, np.linalg.norm(row - enemy) / 2, facecolor=GREY + "40", edgecolor="#555555"))
        panel.scatter(*friends.T, s=70, color=BLUE, zorder=2, label="friends")
        panel.scatter(*enemies.T, s=70, color=ORANGE, marker="s", zorder=2, label="enemies")
        panel.scatter(*row, s=260, facecolor="none", edgecolor="black", linewidths=2, zorder=3, label="the row")
        panel.set(title=title, aspect="equal", xlim=(-1.4, 3.3), ylim=(-1.9, 2.1))
        panel.axis("off")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="upper center", bbox_to_anchor=(0.5, 0.05), ncols=3, frameon=False)
    save(figure, "why.png")


if __name__ == "__main__":
    shown_commands()
    digits()
    why()
