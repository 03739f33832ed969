"""`python -m quarkdec`."""

from quarkdec.cli import run

if __name__ == "__main__":
    run()
