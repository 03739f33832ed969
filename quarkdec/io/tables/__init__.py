"""What a table means: its separator, its header, the columns that hold the ends, and their types."""
