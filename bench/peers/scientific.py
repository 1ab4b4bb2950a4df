"""The SciPy, NumPy and pykdtree side of the benchmark. ../trial.go describes how it is called."""

import sys
import time

import numpy as np
from scipy.sparse import csgraph, csr_matrix
from scipy.spatial import cKDTree

task, data, queries, reach, out = sys.argv[1:]


def clocks():
    return np.array([time.perf_counter(), time.process_time()])


def timed(work):
    start = clocks()
    result = work()
    return result, clocks() - start


def report(name, spent, answers):
    print(name, *spent)
    np.asarray(answers, dtype=np.float64).tofile(out + name)


def centres(path):
    return np.ascontiguousarray(np.fromfile(path).reshape(-1, 4)[:, :3])


def lp4():
    tree, at = cKDTree(centres(data)), centres(queries)
    (distances, _), spent = timed(lambda: tree.query(at, p=4))
    report("nearest", spent / len(at), distances)


def points():
    from pykdtree.kdtree import KDTree

    stored, at = centres(data), centres(queries)
    tree, spent = timed(lambda: KDTree(stored))
    print("build", *spent)
    (distances, _), spent = timed(lambda: tree.query(at))
    report("nearest", spent / len(at), distances)


def depths(order, parents):
    depth = [-1] * len(parents)
    parents = parents.tolist()
    for v in order.tolist():
        depth[v] = depth[parents[v]] + 1 if parents[v] >= 0 else 0
    return depth


def graphs():
    """Finds the pairs once, and adds that time to each algorithm's."""
    points = centres(data)
    shape = (len(points), len(points))
    pairs, pairing = timed(lambda: cKDTree(points).query_pairs(float(reach), output_type="ndarray"))
    a, b = pairs.T

    def bfs():
        graph = csr_matrix((np.ones(len(a)), (a, b)), shape=shape)
        return csgraph.breadth_first_order(graph, 0, directed=False)

    def weighted():
        d = points[a] - points[b]
        return csr_matrix((np.sqrt(np.einsum("ij,ij->i", d, d)), (a, b)), shape=shape)

    tree, spent = timed(bfs)
    report("bfs", pairing + spent, depths(*tree))
    graph, weighing = timed(weighted)
    lengths, spent = timed(lambda: csgraph.dijkstra(graph, directed=False, indices=0))
    report("dijkstra", pairing + weighing + spent, np.where(np.isinf(lengths), -1, lengths))
    forest, spent = timed(lambda: csgraph.minimum_spanning_tree(graph, overwrite=True))
    report("mst", pairing + weighing + spent, np.sort(forest.data))


def read():
    rows, spent = timed(lambda: np.loadtxt(data))
    report("read", spent, rows)


{"points": points, "lp4": lp4, "graphs": graphs, "read": read}[task]()
