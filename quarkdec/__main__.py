"""`python -m quarkdec`."""

from quarkdec.cli import main

if __name__ == "__main__":
    main()
