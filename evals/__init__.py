"""Cases, their runners, and benchmarks."""
