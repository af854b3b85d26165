import anndata
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from numpy.testing import assert_allclose

import topola

AWKWARD_LABELS = [1, "1", ("a", 2), " x\x00", "e\u0301", "\u00e9"]


@pytest.mark.parametrize("convert", [np.asfortranarray, lambda a: a.astype(bool), lambda a: a.tolist()])
def test_an_array_gives_an_array(client, triangles, nr, convert):
    result = client.run(convert(triangles), "nr", lambda_=np.int64(2))

    assert type(result) is np.ndarray
    assert_allclose(result, nr(triangles))


@pytest.mark.parametrize("kind", [scipy.sparse.csr_matrix, scipy.sparse.csc_array, scipy.sparse.lil_matrix])
def test_a_sparse_matrix_keeps_its_class(client, triangles, nr, kind):
    result = client.run(kind(triangles[:4]), lambda_=2)

    assert type(result) is kind
    assert_allclose(result.toarray(), nr(triangles[:4]), atol=1e-12)


@pytest.mark.parametrize(
    "index",
    [
        pd.Index(AWKWARD_LABELS, name="node"),
        pd.Index(["a", "a", "a (2)", "", "NA", "=b"]),
        pd.MultiIndex.from_product([["chr1", "chr2"], [0, 5, 10]]),
        pd.date_range("2020-01-01", periods=6, tz="UTC"),
        pd.RangeIndex(6),
    ],
)
def test_a_table_keeps_its_index(client, triangles, nr, index):
    result = client.run(pd.DataFrame(triangles, index, index), lambda_=2)

    pd.testing.assert_frame_equal(result, pd.DataFrame(nr(triangles), index, index))


def test_the_axes_follow_the_method(client, triangles, nr):
    table = pd.DataFrame(triangles[:, :4], index=range(10, 16), columns=[f"gene{i}" for i in range(4)])

    pd.testing.assert_frame_equal(client.run(table, "transpose"), table.T)
    assert client.run(table, "affinity").columns.equals(table.index)
    chosen = client.run(table, nodes=[13, 11], lambda_=2)
    assert chosen.index.tolist() == [13, 11]
    assert_allclose(chosen, nr(table.to_numpy())[[3, 1]], atol=1e-9)


def test_reports_name_nodes_by_their_labels(client, triangles):
    table = pd.DataFrame(triangles, AWKWARD_LABELS, AWKWARD_LABELS)
    classes = pd.Series(list("xxxyyy"), AWKWARD_LABELS).iloc[[5, 0, 4, 1, 3, 2]]

    clusters = client.run(table, ["nr", ("clusters", {"classes": classes})])
    why = client.run(table, "explain", source="1", target=AWKWARD_LABELS[3])

    assert (clusters["nodes"], clusters["ari"]) == (AWKWARD_LABELS, 1)
    assert (why["source"], why["contributions"][0]["node"]) == ("1", ("a", 2))
    assert client.run(triangles, "explain", source=0, target=3)["contributions"][0]["node"] == 2


def test_a_method_with_both_gives_its_matrix_or_its_report(client, triangles):
    assert client.run(triangles, "fastnr", power_iterations=2).shape == (6, 6)
    assert client.report(triangles, "fastnr")["rank"] == 6


def test_a_reported_candidate_runs_as_it_stands(client, triangles, nr):
    report = client.run(triangles, "link-evaluation", folds=2, candidates=[("nr", {"lambda_": [2, 3]}), "rwr"])

    assert len(report["candidates"]) == 3
    assert_allclose(client.run(triangles, report["candidates"][0]), nr(triangles))


def test_anndata_gains_a_sparse_graph(client, triangles, nr, tmp_path):
    cells = anndata.AnnData(np.eye(6, dtype="float32"), obsp={"connectivities": scipy.sparse.csr_matrix(triangles)})

    assert client.run(cells, lambda_=2) is cells
    client.run(cells, "affinity", use_rep="X", top=2, key_added="near")

    cells.write(tmp_path / "cells.h5ad")
    cells = anndata.read_h5ad(tmp_path / "cells.h5ad")
    graph = cells.obsp[cells.uns["topola"]["connectivities_key"]]
    assert_allclose(graph.toarray(), nr(triangles) * triangles)
    assert_allclose(cells.obsp["connectivities"].toarray(), triangles)
    assert scipy.sparse.issparse(cells.obsp["near_connectivities"])


def test_a_file_gives_values_and_labels(client, triangles, nr, tmp_path):
    labels = list("abcdef")
    pd.DataFrame(triangles, labels, labels).to_csv(tmp_path / "in.csv")

    with client.submit(str(tmp_path / "in.csv"), lambda_=2) as job:
        result = job.result()
        job.network().save(tmp_path / "out.csv")
        with pytest.raises(topola.InvalidRequest):
            job.network().save(tmp_path / "out.csv", "pdf")

    assert result.rows == result.columns == labels
    assert_allclose(result.values, nr(triangles))
    assert_allclose(pd.read_csv(tmp_path / "out.csv", index_col=0), nr(triangles))


@pytest.mark.parametrize(
    "data, error, message",
    [
        ({"a": "b"}, TypeError, "This is a dict"),
        (np.ones(3), TypeError, "1 dimensions"),
        ("missing.csv", FileNotFoundError, "missing.csv"),
        (anndata.AnnData(np.eye(3, dtype="float32")), ValueError, "pp.neighbors"),
        (pd.DataFrame({"name": ["a", "b"], "x": [1.0, 2.0]}), ValueError, "Move its labels to the index"),
        (np.eye(2) * 1j, topola.InvalidRequest, "complex"),
    ],
)
def test_what_is_no_network_is_refused(client, data, error, message):
    with pytest.raises(error, match=message):
        client.run(data)
