"""Minimises |b - A x| for a sparse A with more rows than columns, in two ways."""

import jpype
import numpy as np
from scipy import sparse

from from_scipy import Amg, doubles, to_java

SolveOptions = jpype.JClass("io.github.vcycle.krylov.SolveOptions")


def by_normal_equations(a: sparse.spmatrix, b: np.ndarray) -> np.ndarray:
    return np.array(Amg.solver(to_java(a.T @ a)).solve(doubles(a.T @ b)).x())


def by_augmented_system(a: sparse.spmatrix, b: np.ndarray, alpha: float) -> np.ndarray:
    k = sparse.bmat([[alpha * sparse.identity(len(b)), a], [a.T, None]])
    solver = Amg.builder().direct(True).solver(to_java(k))
    load = doubles(np.append(b, np.zeros(a.shape[1])))
    y = solver.solve(load, SolveOptions.defaults().tolerance(1e-12)).x()
    return np.array(y)[len(b) :]


def fit(weight: float) -> None:
    """Fits heights on a grid to their differences, of which one in ten counts `weight` times as much."""
    side = 30
    step = sparse.diags([1.0, -1.0], [0, -1], shape=(side + 1, side))
    same = sparse.identity(side)
    differences = sparse.vstack([sparse.kron(step, same), sparse.kron(same, step)])
    random = np.random.default_rng(1)
    a = sparse.diags(np.where(random.random(differences.shape[0]) < 0.1, weight, 1.0)) @ differences
    heights = random.random(side * side)
    b = a @ heights
    print(f"error of the normal equations at weight {weight:g}:", abs(by_normal_equations(a, b) - heights).max())
    print(f"error of the augmented system at weight {weight:g}:", abs(by_augmented_system(a, b, 0.1) - heights).max())


if __name__ == "__main__":
    fit(1)
    fit(1e6)
