"""Picard's whole process: python3 peer_process.py IN.set SEED. It writes the unmixing to peer.txt."""
import sys
from pathlib import Path

import numpy as np

from harness import Dataset


def picard(x: np.ndarray, seed: int) -> np.ndarray:
    from picard import picard as solve
    sphere, weights, _ = solve(x, n_components=np.linalg.matrix_rank(np.cov(x), hermitian=True), ortho=False, extended=True,
                               tol=1e-6, max_iter=1000, random_state=seed)
    return weights @ sphere


if __name__ == "__main__":
    np.savetxt("peer.txt", picard(Dataset.read("", Path(sys.argv[1])).flat, int(sys.argv[2])))
