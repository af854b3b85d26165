"""These tests need a service of their own with one worker and a queue of two, which PythonClientIT starts."""

import numpy as np
import pytest
import requests

import topola


def pytest_addoption(parser):
    parser.addoption("--url", default="http://localhost:8080")
    parser.addoption("--key")


@pytest.fixture(scope="session")
def address(request):
    return request.config.getoption("--url"), request.config.getoption("--key")


@pytest.fixture(scope="session")
def api(address):
    """Calls the service without the client."""

    def call(verb, path):
        answer = requests.request(verb, f"{address[0]}/v1{path}", headers={"Authorization": f"Bearer {address[1]}"})
        answer.raise_for_status()
        return answer.content and answer.json()

    return call


@pytest.fixture
def client(address):
    with topola.Client(*address) as client:
        yield client


@pytest.fixture(autouse=True)
def nothing_stays(api):
    yield
    left = {kind: [item["id"] for item in api("GET", f"/{kind}")["items"]] for kind in ("jobs", "networks")}
    for job in left["jobs"]:
        api("DELETE", f"/jobs/{job}")
    for network in api("GET", "/networks")["items"]:
        api("DELETE", f"/networks/{network['id']}")
    assert left == {"jobs": [], "networks": []}


@pytest.fixture
def triangles():
    """The triangles 0-1-2 and 3-4-5, joined by the edge 2-3."""
    upper = np.zeros((6, 6))
    upper[[0, 0, 1, 2, 3, 3, 4], [1, 2, 2, 3, 4, 5, 5]] = 1
    return upper + upper.T


@pytest.fixture
def nr():
    """NR at lambda 2, by its formula."""
    return lambda a: a @ a.T @ np.linalg.solve(a @ a.T + 2 * np.eye(len(a)), a)
