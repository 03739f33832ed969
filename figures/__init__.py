"""The paper's figures. Each module has draw(results), which returns a matplotlib figure."""
