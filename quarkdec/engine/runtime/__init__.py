"""What every stage runs on: compiler settings, threads and the memory budget."""
