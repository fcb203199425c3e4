"""Solves a SciPy matrix with Vcycle, and preconditions SciPy's CG with its cycle."""

import jpype
import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, cg

jpype.startJVM(convertStrings=True)
Amg = jpype.JClass("io.github.vcycle.Amg")
CsrMatrix = jpype.JClass("io.github.vcycle.sparse.CsrMatrix")


def ints(x: np.ndarray) -> jpype.JArray:
    return jpype.JInt[:](np.ascontiguousarray(x, dtype=np.int32))


def doubles(x: np.ndarray) -> jpype.JArray:
    return jpype.JDouble[:](np.ravel(x).astype(float, casting="safe"))


def to_java(matrix: sparse.spmatrix) -> jpype.JObject:
    a = sparse.csr_matrix(matrix)
    return CsrMatrix.wrap(*a.shape, ints(a.indptr), ints(a.indices), doubles(a.data))


def cycle(a: sparse.spmatrix) -> LinearOperator:
    m = Amg.preconditioner(to_java(a))
    z = doubles(np.zeros(a.shape[0]))

    def apply(r: np.ndarray) -> np.ndarray:
        m.apply(doubles(r), z)
        return np.array(z)

    return LinearOperator(a.shape, matvec=apply, dtype=float)


if __name__ == "__main__":
    line = sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(100, 100))
    a = sparse.kronsum(line, line)
    b = np.ones(a.shape[0])

    solver = Amg.solver(to_java(a))
    x = np.array(solver.solve(doubles(b)).x())
    print("residual of Vcycle:", np.linalg.norm(b - a @ x) / np.linalg.norm(b))

    x, info = cg(a, b, M=cycle(a), atol=0, maxiter=20)
    print("residual of SciPy:", np.linalg.norm(b - a @ x) / np.linalg.norm(b))
