"""Recall@20 of each node's list against the links that were found later."""

from __future__ import annotations

import numpy as np
import scipy.sparse

TOP = 20


def recall(scores: scipy.sparse.csr_array, known: scipy.sparse.csr_array, later: scipy.sparse.csr_array) -> float:
    """The mean, over the nodes with a later link, of the share of those links among the node's best new ones."""
    new = scipy.sparse.coo_array(scores - scores.multiply(known))
    new.eliminate_zeros()
    order = np.lexsort((new.col, -new.data, new.row))
    rows, columns = new.row[order], new.col[order]
    listed = np.arange(len(rows)) - np.searchsorted(rows, rows) < TOP
    lists = scipy.sparse.csr_array((np.ones(listed.sum()), (rows[listed], columns[listed])), scores.shape)
    found, wanted = lists.multiply(later).sum(axis=1), later.sum(axis=1)
    return float(np.mean(found[wanted > 0] / wanted[wanted > 0]))
