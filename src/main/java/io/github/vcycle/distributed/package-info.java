/**
 * The same solver across MPI ranks. {@link io.github.vcycle.distributed.Mpi} starts the ranks' work, and each gives
 * its rows of a {@link io.github.vcycle.distributed.DistributedMatrix} to {@link io.github.vcycle.Amg}.
 */
@NullMarked
package io.github.vcycle.distributed;

import org.jspecify.annotations.NullMarked;
