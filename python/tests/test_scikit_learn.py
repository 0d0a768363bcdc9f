"""scikit-learn's own checks of an estimator."""

import inspect

import pytest
from sklearn.utils.estimator_checks import parametrize_with_checks

from thinning import PrototypeClassifier, ThinnedClassifier


def cannot_apply(estimator):
    return estimator._more_tags().get("_xfail_checks", {})


# Before 1.6, it reads them from the tags itself.
told = {"expected_failed_checks": cannot_apply} if "expected_failed_checks" in inspect.signature(parametrize_with_checks).parameters else {}


@pytest.mark.filterwarnings("ignore::thinning.ThinningWarning")
@parametrize_with_checks([ThinnedClassifier(), PrototypeClassifier()], **told)
def test_the_checks_of_scikit_learn(estimator, check):
    check(estimator)
