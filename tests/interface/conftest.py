import sys

import pytest

from quarkdec.cli import main


@pytest.fixture
def quarkdec(example, tmp_path, monkeypatch, capsys):
    """Runs the command in a folder that holds edges.txt; gives its status, output and errors."""
    monkeypatch.chdir(tmp_path)
    example.write_ncol("edges.txt", weights=None)

    def run(*words):
        monkeypatch.setattr(sys, "argv", ["quarkdec", *words])
        with pytest.raises(SystemExit) as end:
            main()
        return end.value.code, *capsys.readouterr()

    return run
