/** Benchmarks of the kernels, and comparisons with other solvers. */
package io.github.vcycle.bench;
