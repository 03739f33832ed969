import numpy as np
import pytest
from scipy import sparse

from quarkdec import QuarkdecError
from quarkdec.baselines import _spectrum
from quarkdec.baselines._weights import Weights
from quarkdec.engine.runtime.budget import Budget


def low_eigenvectors(matrix, count):
    weights, rng = Weights(sparse.triu(matrix, format="csr")), np.random.default_rng(0)
    return _spectrum.low_eigenvectors(weights, np.arange(weights.nodes), count, rng, Budget(None, 0))


def path(size):
    return sparse.diags_array([np.ones(size - 1)] * 2, offsets=[1, -1], format="csr")


def symmetric(matrix):
    upper = sparse.triu(sparse.csr_array(matrix), 1)
    return sparse.csr_array(upper + upper.T)


GRAPHS = {
    "pair": lambda: path(2),
    "grid": lambda: sparse.kronsum(path(25), path(25), format="csr"),
    "clique": lambda: symmetric(np.ones((450, 450))),
    "star": lambda: symmetric(np.outer(np.arange(600) == 0, np.ones(600))),
    "expander": lambda: symmetric(sparse.random_array((700, 700), density=0.02, rng=0)) + path(700),
    "uneven weights": lambda: symmetric(path(900) * 10 ** np.random.default_rng(0).uniform(0, 3, 900)),
}


@pytest.mark.parametrize("count", [2, 6])
@pytest.mark.parametrize("name", GRAPHS)
def test_lowest_eigenvectors(name, count, monkeypatch):
    monkeypatch.setattr(_spectrum, "MOST_DENSE_NODES", 0)
    weights = GRAPHS[name]()
    count = min(count, weights.shape[0])
    degree = weights.sum(axis=1)
    laplacian = np.eye(len(degree)) - weights.toarray() / np.sqrt(np.outer(degree, degree))
    vectors = low_eigenvectors(weights, count)
    assert vectors.T @ vectors == pytest.approx(np.eye(count), abs=1e-8)
    assert np.abs(laplacian @ vectors - vectors * np.linalg.eigvalsh(laplacian)[:count]).max() < 1e-9


def likeness_to_a_half_wave(vector):
    """1 for the Fiedler vector of a path."""
    wave = np.cos(np.linspace(0, np.pi, len(vector))) * np.sqrt(path(len(vector)).sum(axis=1))
    return abs(vector @ wave) / np.linalg.norm(wave)


def test_a_spectral_gap_of_one_in_a_hundred_million():
    fiedler = low_eigenvectors(path(20_000), 2)[:, 1]
    assert likeness_to_a_half_wave(fiedler) == pytest.approx(1, abs=1e-6)


def test_without_convergence_the_answer_is_dense_or_an_error(monkeypatch):
    monkeypatch.setattr(_spectrum, "ITERATIONS", 1)
    with pytest.raises(QuarkdecError, match="did not converge"):
        low_eigenvectors(path(6000), 2)
    fiedler = low_eigenvectors(path(500), 2)[:, 1]
    assert likeness_to_a_half_wave(fiedler) == pytest.approx(1, abs=1e-12)
