"""The peer for the flows: the whole ring as batched NumPy arrays, with RK4.

Axis 0 of every array is the agent. Each Laplacian is formed once, products that do not change
are formed beforehand, and the Laplacian is a matrix product or a shift, whichever is faster.
"""

import numpy as np


def ring_laplacian(n):
    if n <= 32:
        shift = np.roll(np.eye(n), 1, axis=0)
        L = 2 * np.eye(n) - shift - shift.T
        return lambda V: (L @ V.reshape(n, -1)).reshape(V.shape)

    def by_shifts(V):
        out = V + V
        out[1:] -= V[:-1]
        out[:-1] -= V[1:]
        out[0] -= V[-1]
        out[-1] -= V[0]
        return out

    return by_shifts


def rk4(derivative, z, h, ticks):
    for _ in range(ticks):
        k1 = derivative(*z)
        k2 = derivative(*[v + (h / 2) * k for v, k in zip(z, k1)])
        k3 = derivative(*[v + (h / 2) * k for v, k in zip(z, k2)])
        k4 = derivative(*[v + h * k for v, k in zip(z, k3)])
        z = [v + (h / 6) * (a + 2 * (b + c) + d) for v, a, b, c, d in zip(z, k1, k2, k3, k4)]
    return z


def by_rows(M, n):
    return np.stack(np.split(M, n, axis=0))


def by_columns(M, n):
    return np.stack(np.split(M, n, axis=1))


def transposed(M):
    return np.ascontiguousarray(M.transpose(0, 2, 1))


def rrr(A, B, F, n, h, ticks):
    A, B, F = by_rows(A, n), by_rows(B, n), by_rows(F, n)
    Bt, AtA, AtF, L = transposed(B), transposed(A) @ A, transposed(A) @ F, ring_laplacian(n)

    def derivative(X, Y, Z, Lambda1, Lambda2):
        dX = Lambda1 @ Bt
        dY = AtF - AtA @ Y - L(Y + Lambda2) - Lambda1 / n
        dZ = -L(Lambda1)
        ahead = Y + dY
        return dX, dY, dZ, ahead / n - (X + dX) @ B + L(Z) + dZ, L(ahead)

    start = [np.zeros((n, A.shape[2], B.shape[1]))] + [np.zeros_like(AtF) for _ in range(4)]
    return np.hstack(rk4(derivative, start, h, ticks)[0])


def rcc(A, B, F, n, h, ticks):
    m, r, p = A.shape[0], A.shape[1], B.shape[0]
    A, B, F = by_rows(A, n), by_columns(B, n), by_columns(F, n)
    At, BBt, FBt, L = transposed(A), B @ transposed(B), F @ transposed(B), ring_laplacian(n)
    own = np.arange(n)

    def derivative(X, Y, Lambda1, Lambda2, Lambda3):
        LX, LY = L(X), L(Y)
        gap = A @ X - Y.reshape(n, n, -1, p)[own, own]
        pull = gap + Lambda3
        dY = FBt - Y @ BBt - LY - L(Lambda2)
        dY.reshape(n, n, -1, p)[own, own] += pull
        return -(At @ pull) - L(Lambda1) - LX, dY, LX, LY, gap

    start = [np.zeros((n, rows, p)) for rows in (r, m, r, m, m // n)]
    return rk4(derivative, start, h, ticks)[0].mean(axis=0)
