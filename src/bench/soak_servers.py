"""The servers around the service in a soak, all on loopback. Each gives the settings with which the service uses it."""

from __future__ import annotations

import base64
import contextlib
import json
import os
import secrets
import shutil
import signal
import subprocess
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import service

S3PROXY = service.JAR.parent / "tools" / "s3proxy.jar"
# A short-lived JVM starts sooner with these.
JAVA = ("java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xms256m", "-Xmx512m")


@contextlib.contextmanager
def postgresql(folder: Path) -> Iterator[list[str]]:
    if not shutil.which("pg_config"):
        raise service.ServiceError("Install PostgreSQL's server, with pg_config on the PATH.")
    programs = Path(subprocess.check_output(["pg_config", "--bindir"], text=True).strip())
    data = folder / "postgresql"
    data.mkdir()
    user = "nobody" if os.geteuid() == 0 else None  # PostgreSQL refuses to run as root.
    if user:
        folder.chmod(0o711)
        shutil.chown(data, user)
    password = secrets.token_hex(16)
    (data / "password").write_text(password)
    create = [programs / "initdb", "--username=soak", "--auth=scram-sha-256", "--pwfile=password", "cluster"]
    subprocess.run([str(word) for word in create], cwd=data, user=user, check=True, stdout=subprocess.DEVNULL)
    port = service.free_port()
    command = [str(programs / "postgres"), "-D", "cluster", "-h", "127.0.0.1", "-p", str(port), "-k", ""]
    with _server(command, data, "ready to accept connections", signal.SIGINT, user):
        yield [
            f"--spring.datasource.url=jdbc:postgresql://127.0.0.1:{port}/postgres",
            "--spring.datasource.username=soak",
            f"--spring.datasource.password={password}",
        ]


@contextlib.contextmanager
def s3(folder: Path) -> Iterator[list[str]]:
    if not S3PROXY.exists():
        raise service.ServiceError(f"There is no {S3PROXY}. Fetch it with `mvn dependency:copy@s3proxy`.")
    home = folder / "s3"
    (home / "buckets").mkdir(parents=True)
    endpoint = f"http://127.0.0.1:{service.free_port()}"
    secret = secrets.token_hex(16)
    (home / "properties").write_text(
        f"s3proxy.endpoint={endpoint}\ns3proxy.authorization=aws-v2-or-v4\n"
        f"s3proxy.identity=soak\ns3proxy.credential={secret}\n"
        "jclouds.provider=filesystem-nio2\njclouds.identity=unused\njclouds.credential=unused\n"
        f"jclouds.filesystem.basedir={home / 'buckets'}\n"
    )
    with _server([*JAVA, "-jar", str(S3PROXY), "--properties", "properties"], home, "Started", signal.SIGKILL):
        store = {"endpoint": endpoint, "bucket": "soak", "access-key": "soak", "secret-key": secret}
        yield [f"--topola.store.{name}={value}" for name, value in store.items()]


@contextlib.contextmanager
def receiver(on_job: Callable[[service.Json], None]) -> Iterator[tuple[str, list[str]]]:
    """Takes callbacks. Gives its URL too."""

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self) -> None:
            with contextlib.suppress(OSError, json.JSONDecodeError):  # The sender was killed midway.
                on_job(json.loads(self.rfile.read(int(self.headers.get("Content-Length", 0)))))
                self.send_response_only(204)
                self.end_headers()

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        host = f"127.0.0.1:{server.server_port}"
        secret = "whsec_" + base64.b64encode(secrets.token_bytes(32)).decode()
        try:
            yield f"http://{host}/", [f"--topola.callbacks.allowed-hosts={host}", f"--topola.callbacks.secret={secret}"]
        finally:
            server.shutdown()


@contextlib.contextmanager
def _server(command: Sequence[str], home: Path, ready: str, stop: int, user: str | None = None) -> Iterator[None]:
    """Runs a command, and waits until its log holds `ready`."""
    log = home / "server.log"
    with log.open("wb") as output:
        process = subprocess.Popen(command, cwd=home, user=user, stdout=output, stderr=subprocess.STDOUT)
    try:
        deadline = time.monotonic() + service.START_SECONDS
        while ready not in log.read_text(errors="replace"):
            if process.poll() is not None or time.monotonic() > deadline:
                raise service.ServiceError(f"{command[0]} did not start:\n{log.read_text(errors='replace')}")
            time.sleep(0.2)
        yield
    finally:
        process.send_signal(stop)
        process.wait()
