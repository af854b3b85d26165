import io
import signal
import socket
import subprocess
import sys

import numpy as np
import pytest
import requests
from numpy.testing import assert_allclose

import topola

# Runs for minutes unless it is cancelled.
SLOW = {"data": np.random.default_rng(0).random((400, 5)), "method": "layout", "iterations": 100_000}


class Mishap(requests.adapters.HTTPAdapter):
    """Passes every request to the service, and replaces the answer to the first submission."""

    def __init__(self, replace):
        super().__init__()
        self.replace, self.jobs = replace, []

    def send(self, request, **options):
        answer = super().send(request, **options)
        if request.method == "POST" and request.url.endswith("/jobs"):
            self.jobs.append(answer.json()["id"])
            if len(self.jobs) == 1:
                return self.replace()
        return answer

    def client(self, address):
        session = requests.Session()
        session.mount("http://", self)
        return topola.Client(*address, session=session)


def lost():
    raise requests.ConnectionError("reset")


def unavailable():
    answer = requests.Response()
    answer.status_code, answer.raw = 503, io.BytesIO(b"<h1>Try later</h1>")
    answer.headers["Retry-After"] = "0"
    return answer


@pytest.fixture(autouse=True)
def as_in_a_terminal():
    """A shell starts its background commands with Ctrl-C ignored, and Python inherits that."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)


def ctrl_c():
    signal.raise_signal(signal.SIGINT)


@pytest.mark.parametrize("replace", [lost, unavailable])
def test_a_repeated_submission_runs_once(address, triangles, nr, replace):
    mishap = Mishap(replace)

    assert_allclose(mishap.client(address).run(triangles, lambda_=2), nr(triangles))
    assert len(mishap.jobs) == 2 and len(set(mishap.jobs)) == 1


def test_a_full_queue_is_waited_out(address, api, client, triangles, nr):
    with client.submit(**SLOW) as running:
        while api("GET", f"/jobs/{running.id}")["status"] == "queued":
            pass
        with client.submit(triangles), client.submit(triangles):
            with pytest.raises(topola.Unavailable, match="queue-full"):
                topola.Client(*address, patience=0).run(triangles)
            stages = []

            def make_room(progress):
                stages.append(progress.stage)
                if "queue-full" in progress.stage:
                    running.cancel()

            assert_allclose(topola.Client(*address, progress=make_room).run(triangles, lambda_=2), nr(triangles))
        assert "waiting for the service (queue-full)" in stages
        with pytest.raises(topola.JobCancelled):
            running.wait()


def test_ctrl_c_cancels_the_job(address, api):
    client = topola.Client(*address, progress=lambda progress: progress.stage == "uploading" or ctrl_c())

    with client.submit(**SLOW) as job:
        with pytest.raises(KeyboardInterrupt):
            job.wait()
        assert api("GET", f"/jobs/{job.id}")["status"] == "cancelled"


def test_ctrl_c_before_the_job_is_known_leaves_nothing(address):
    with pytest.raises(KeyboardInterrupt):
        Mishap(ctrl_c).client(address).run(**SLOW)


def test_ctrl_c_stops_a_whole_batch(address):
    client = topola.Client(*address, progress=lambda progress: progress.stage.startswith("1 of 3") and ctrl_c())

    with pytest.raises(KeyboardInterrupt):
        client.run_all([SLOW["data"]] * 3, "layout", iterations=100_000, parallel=2)


def test_a_batch_keeps_its_order_and_keys(client, triangles, nr):
    results = client.run_all({scale: scale * triangles for scale in (3, 1, 2)}, lambda_=2, parallel=2)

    assert list(results) == [3, 1, 2]
    for scale, result in results.items():
        assert_allclose(result, nr(scale * triangles))


def test_a_batch_raises_or_returns_its_errors(client, triangles):
    batch = [triangles, 0 * triangles, 1e200 * triangles, triangles]

    with pytest.raises(topola.InvalidRequest, match="all zero"):
        client.run_all(batch, parallel=2)
    results = client.run_all(iter(batch), parallel=2, return_errors=True)

    assert [type(result) for result in results] == [np.ndarray, topola.InvalidRequest, topola.JobFailed, np.ndarray]
    assert results[2].code == "numerical-failure"


def test_an_alias_keeps_its_result(client, api, triangles, nr):
    client.run(triangles, lambda_=2, alias="nightly")

    network = client.network("@nightly")
    assert_allclose(client.run("@nightly", "transpose").values, nr(triangles))
    assert len(network.edges(new=True)) == 8
    for path in ("/aliases/nightly", f"/jobs/{network.info['job']}", f"/networks/{network.info['input']}"):
        api("DELETE", path)


def test_problems_become_exceptions(address, client, triangles):
    with pytest.raises(topola.InvalidRequest, match="'lambda' must be") as refused:
        client.run(triangles, lambda_=-1, pairs=triangles)
    assert (refused.value.code, refused.value.status) == ("invalid-parameter", 400)
    with pytest.raises(topola.InvalidRequest, match="no parameter 'lamda'"):
        client.run(triangles, lamda=1)
    with pytest.raises(topola.NotAuthorized):
        topola.Client(address[0], "wrong").run(triangles)
    with pytest.raises(topola.NotFound):
        client.network("@nothing")


def test_an_address_that_never_answered_fails_at_once(triangles):
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        with pytest.raises(topola.Unavailable, match="No answer from"):
            topola.Client(f"http://127.0.0.1:{reserved.getsockname()[1]}").run(triangles)


def test_warnings_point_at_the_call(client, triangles):
    with pytest.warns(topola.TopolaWarning) as caught:
        client.run(np.triu(triangles), "fastnr", rank=1)

    ours = [warning for warning in caught if warning.category is topola.TopolaWarning]
    assert ["triangle" in str(warning.message) for warning in ours] == [True, False]
    assert {warning.filename for warning in ours} == {__file__}


def test_progress_is_drawn_and_cleared(address, triangles, capsys):
    topola.Client(*address).run(triangles)
    assert capsys.readouterr().err == ""

    topola.Client(*address, progress=True).run(SLOW["data"], "layout", iterations=100)
    drawn = capsys.readouterr().err
    assert "0% uploading" in drawn and "[####################] 100% done" in drawn and drawn.endswith(" \r")


def test_numpy_and_requests_are_enough(address):
    script = f"""
import sys
sys.modules.update(dict.fromkeys(["scipy", "pandas", "networkx", "anndata"]))
import topola
client = topola.Client(*{address})
print(client.run([[0, 2], [1, 0]], "transpose").tolist(), client.run([("a", "b", 2)], "transpose"))
"""
    printed = subprocess.check_output([sys.executable, "-c", script], text=True)

    assert printed == "[[0.0, 1.0], [2.0, 0.0]] [('a', 'b', 2.0)]\n"
