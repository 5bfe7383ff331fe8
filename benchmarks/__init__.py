"""Speed and memory, measured. `python -m benchmarks` runs them; docs/benchmarks.md has results."""
