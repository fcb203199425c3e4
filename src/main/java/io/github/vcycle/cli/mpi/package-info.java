/** What {@code solve --mpi} does differently: joining the job, and reading and writing in parts. */
@NullMarked
package io.github.vcycle.cli.mpi;

import org.jspecify.annotations.NullMarked;
