import pytest
from sklearn.datasets import make_moons
from sklearn.model_selection import GridSearchCV, cross_val_predict
from sklearn.neighbors import KNeighborsClassifier
from sklearn.preprocessing import StandardScaler

from thinning import Compressor, Thinner

checks = pytest.importorskip("imblearn.utils.estimator_checks")
make_pipeline = pytest.importorskip("imblearn.pipeline").make_pipeline

X, y = make_moons((500, 60), noise=0.2, random_state=0)


@pytest.mark.filterwarnings("ignore::thinning.ThinningWarning")
@checks.parametrize_with_checks([Thinner(), Compressor(keep=0.1, trial=False)])
def test_the_checks_of_imbalanced_learn(estimator, check):
    check(estimator)


def test_a_pipeline_predicts_alike_in_cross_validation():
    full = make_pipeline(StandardScaler(), KNeighborsClassifier(3))
    thinned = make_pipeline(StandardScaler(), Thinner(n_neighbors=3), KNeighborsClassifier(3))
    assert (
        cross_val_predict(full, X, y, cv=3, method="predict_proba") == cross_val_predict(thinned, X, y, cv=3, method="predict_proba")
    ).all()


def test_a_grid_search_finds_the_size_that_fits():
    pipeline = make_pipeline(StandardScaler(), Compressor(trial=False), KNeighborsClassifier(1))
    search = GridSearchCV(pipeline, {"compressor__keep": [2, 0.05]}, cv=2, n_jobs=2, error_score="raise").fit(X, y)
    assert search.best_params_ == {"compressor__keep": 0.05}


def test_balanced_bagging_takes_a_sampler():
    bagging = pytest.importorskip("imblearn.ensemble").BalancedBaggingClassifier
    assert bagging(KNeighborsClassifier(1), n_estimators=3, sampler=Thinner(), random_state=0).fit(X, y).score(X, y) > 0.95
