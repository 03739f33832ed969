"""Between a `Network` and the graphs and tables of other Python libraries."""
