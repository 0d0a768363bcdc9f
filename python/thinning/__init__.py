"""Small k-nearest-neighbour classifiers for scikit-learn.

`ThinnedClassifier` keeps some of the rows, and can promise that no answer changes. `PrototypeClassifier` learns far fewer new rows,
which keep the accuracy. Fitting needs Java 17 or later; predicting does not. `compare` shows which suits your data.

`Thinner` and `Compressor` are samplers that give those rows to another classifier, in a pipeline of imbalanced-learn.
"""

from ._classifiers import PrototypeClassifier, ThinnedClassifier, load
from ._compare import compare
from ._run import ThinningWarning
from ._samplers import Compressor, Thinner

__all__ = ["Compressor", "PrototypeClassifier", "ThinnedClassifier", "Thinner", "ThinningWarning", "compare", "load"]
