"""Random streams, and the kernels that turn them into polyominoes."""
