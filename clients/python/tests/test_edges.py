import networkx as nx
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import topola

NODES = ["a", 7, ("b", 1), "-", 2.5, "NA"]


@pytest.fixture
def graph(triangles):
    return nx.relabel_nodes(nx.from_numpy_array(triangles), dict(enumerate(NODES)))


def without_diagonal(matrix):
    return matrix - np.diag(np.diag(matrix))


def test_a_graph_keeps_its_nodes_and_attributes(client, graph, nr):
    graph.add_node("alone", colour="red")
    graph.edges["a", 7]["kind"] = "physical"

    result = client.run(graph, lambda_=2)

    assert type(result) is nx.Graph
    assert list(result.nodes(data=True)) == list(graph.nodes(data=True))
    assert result.edges["a", 7]["kind"] == "physical"
    assert graph.edges["a", 7]["weight"] == 1
    assert_allclose(nx.to_numpy_array(result), without_diagonal(nr(nx.to_numpy_array(graph))))


def test_an_undirected_pair_gets_the_mean_of_its_directions(client, graph, triangles):
    walked = client.run(triangles, "trwr")

    assert_allclose(nx.to_numpy_array(client.run(graph, "trwr")), without_diagonal(walked + walked.T) / 2)
    assert_allclose(nx.to_numpy_array(client.run(graph, "trwr", nodes=[7]))[1, 2:], walked[1, 2:])


def test_directions_loops_and_parallel_edges_count(client, nr):
    graph = nx.MultiDiGraph([(0, 1), (0, 1), (1, 2), (2, 2), (0, 2)])

    with pytest.warns(topola.TopolaWarning, match="added up"):
        result = client.run(graph, lambda_=2)

    assert type(result) is nx.MultiDiGraph
    assert_allclose(nx.to_numpy_array(result), nr(nx.to_numpy_array(graph)), atol=1e-12)


def test_a_bipartite_graph(client, nr):
    graph = nx.complete_bipartite_graph(2, 3)
    graph.remove_edge(0, 4)

    result = client.run(graph, lambda_=2, bipartite=True)

    assert_allclose(nx.to_numpy_array(result)[:2, 2:], nr(nx.to_numpy_array(graph)[:2, 2:]))


@pytest.mark.parametrize(
    "columns, options",
    [
        (["source", "target", "weight"], {}),
        (["bin1_id", "bin2_id", "count"], {}),
        ([0, 1, 2], {}),
        (["x", "y", "z"], {"source": "x", "target": "y", "weight": "z"}),
    ],
)
def test_an_edge_table_keeps_its_columns_and_types(client, triangles, nr, columns, options):
    source, target = np.nonzero(np.triu(triangles))
    table = pd.DataFrame(dict(zip(columns, [source.astype("int32"), target.astype("uint8"), 3.0])))

    result = client.run(table, lambda_=2, **options)

    assert result.dtypes.equals(table.dtypes)
    assert len(result) == 15 and result[columns[2]].is_monotonic_decreasing
    assert_allclose(result[columns[2]], nr(3 * triangles)[result[columns[0]], result[columns[1]]])


def test_ends_are_found_by_name_and_a_time_is_no_weight(client):
    table = pd.DataFrame({"year": [1999, 2005], "to": pd.Categorical(["b", "c"]), "from": ["a", "b"]})

    result = client.run(table, "transpose", directed=True)

    assert result.to_dict("list") == {"from": ["b", "c"], "to": ["a", "b"], "weight": [1, 1]}


def test_a_regulator_states_the_direction_and_a_flag_is_no_weight(client):
    table = pd.DataFrame({"TF": ["a", "b"], "target": ["b", "c"], "validated": [1, 0]})

    result = client.run(table, "transpose")

    assert result.to_dict("list") == {"TF": ["b", "c"], "target": ["a", "b"], "weight": [1, 1]}


def test_users_and_items_with_the_same_ids_stay_apart(client, nr):
    ratings = pd.DataFrame({"movieId": [1, 2, 2, 3, 3], "userId": [1, 1, 2, 2, 3], "rating": [5, 4, 3, 2, 1]})
    matrix = ratings.pivot(index="userId", columns="movieId", values="rating").fillna(0).to_numpy()

    with client.submit(ratings, lambda_=2) as job:
        result = job.result()
        best = job.network().edges(new=True, per_node=1)
        weights = job.network().lookup([(1, 3), (1, 99)])

    assert_allclose(result.pivot(index="userId", columns="movieId", values="rating"), nr(matrix))
    unseen = np.where(matrix == 0, nr(matrix), -np.inf)
    assert {edge.source: edge.target for edge in best} == dict(enumerate(unseen.argmax(axis=1) + 1, 1))
    assert weights == [pytest.approx(nr(matrix)[0, 2]), None]


def test_a_missing_end_is_refused(client):
    with pytest.raises(ValueError, match="lack their 'source' or 'target'"):
        client.run(pd.DataFrame({"source": ["a", None], "target": ["b", "c"]}))


@pytest.mark.parametrize(
    "pairs",
    [
        [("-", "a")],
        nx.Graph([("a", "-")]),
        pd.DataFrame({"source": ["a"], "target": ["-"]}),
        np.eye(6)[[3]].T @ np.eye(6)[[0]] + np.eye(6)[[0]].T @ np.eye(6)[[3]],
    ],
)
def test_a_network_parameter_takes_data(client, graph, triangles, nr, pairs):
    result = client.run(graph, lambda_=2, pairs=pairs)

    assert list(result.edges(data="weight")) == [("a", "-", pytest.approx(nr(triangles)[0, 3]))]


def test_pairs_are_read_as_the_input_was(client, triangles):
    result = client.run(triangles[:4], pairs=[(0, 3)])

    assert np.argwhere(result).tolist() == [[0, 3]]


def test_one_upload_serves_many_jobs(client, graph):
    with client.upload(graph) as network:
        assert client.run(network, "score", truth=network.id)["rmse"] == 0
        assert nx.utils.graphs_equal(client.run(network, "transpose"), graph)
        assert [edge.target for edge in network.edges(nodes=[2.5])] == ["-", "NA"]


def test_diffusion_scores_each_node(client, graph):
    scores = client.run(graph, "diffuse", seeds={7: 2, 2.5: 1})

    assert list(scores) == NODES
    assert max(scores, key=scores.get) == 7
    assert sum(scores.values()) == pytest.approx(1)
