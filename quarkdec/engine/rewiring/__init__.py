"""Random graphs with given degrees."""
