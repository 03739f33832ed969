import http.server
import os
import re
import subprocess
import sys
import threading
from dataclasses import dataclass
from pathlib import Path

import pandas as pd
import pytest
import yaml

from experiments.settings import ROOT


@dataclass
class Workflow:
    """Runs Snakemake in a scratch folder, offline unless told otherwise."""

    folder: Path
    mirror: Path | None = None
    results_name: str = "results"

    @property
    def results(self):
        return self.folder / self.results_name

    def run(self, *arguments, status=0, **config):
        settings = self.folder / "settings.yaml"
        settings.write_text(yaml.safe_dump({"offline": True, "results": self.results_name} | config))
        environment = os.environ | {"QUARKDEC_MIRROR": str(self.mirror or "")}
        command = [sys.executable, "-m", "snakemake", "--snakefile", ROOT / "Snakefile", "--cores", "16"]
        done = subprocess.run(
            [*command, "--configfile", settings, *arguments],
            cwd=self.folder,
            env=environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        assert done.returncode == status, done.stdout
        assert "Traceback" not in done.stdout, done.stdout
        return done.stdout

    def stale(self, *arguments, **config):
        """The logs, by name, of the jobs that a run would start."""
        output = self.run(*arguments, "--dry-run", **config)
        return set(re.findall(r"^ +log: .*/logs/(.+)\.log$", output, re.MULTILINE))

    def table(self, name):
        return pd.read_csv(self.results / name, index_col=0, dtype=str, keep_default_na=False)


@pytest.fixture(scope="session")
def new_workflow(tmp_path_factory):
    return lambda **options: Workflow(tmp_path_factory.mktemp("workflow"), **options)


@pytest.fixture
def server(monkeypatch):
    """A loopback server. replies[path] lists (status, body, bytes to send); the last one repeats."""

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            httpd.requests.append(self.path)
            replies = httpd.replies.get(self.path, [(404, b"", None)])
            status, body, sent = replies.pop(0) if len(replies) > 1 else replies[0]
            if status:
                self.send_response(status)
                self.send_header("Content-Length", str(len(body)))
                self.end_headers()
                self.wfile.write(body[:sent])

        def log_message(self, *_):
            pass

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.delenv("QUARKDEC_MIRROR", raising=False)
    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as httpd:
        httpd.replies, httpd.requests, httpd.url = {}, [], f"http://127.0.0.1:{httpd.server_port}"
        threading.Thread(target=httpd.serve_forever, args=(0.01,), daemon=True).start()
        yield httpd
        httpd.shutdown()
