package io.github.vcycle.distributed.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What the environment tells about the launcher that started this process. */
record MpiLauncher(Map<String, String> environment) {
    private boolean sets(String... names) {
        return Stream.of(names).anyMatch(environment::containsKey);
    }

    /** Under no launcher, each process would take itself for the whole job. */
    boolean isPresent() {
        return sets("OMPI_COMM_WORLD_SIZE", "PMI_RANK", "PMIX_RANK", "PALS_RANKID", "SLURM_STEP_ID");
    }

    /** The file of the library, if {@code VCYCLE_MPI} names one. */
    Optional<String> library() {
        return Optional.ofNullable(environment.get("VCYCLE_MPI"))
                .filter(named -> named.contains("/") || named.contains(".so"));
    }

    /** The interfaces whose libraries can talk to it, the likelier first. {@code VCYCLE_MPI} overrides them. */
    List<Abi> abis() {
        String named = environment.getOrDefault("VCYCLE_MPI", "");
        return switch (named) {
            case "openmpi" -> List.of(Abi.OPEN_MPI);
            case "mpich" -> List.of(Abi.MPICH);
            case "" -> Stream.concat(guess().stream(), Stream.of(Abi.STANDARD)).toList();
            default ->
                throw new IllegalStateException(
                        "VCYCLE_MPI must be openmpi or mpich, or the file of a library, but is " + named);
        };
    }

    /** What to do when no library could be loaded. */
    String advice() {
        return library().isPresent()
                ? "the library that VCYCLE_MPI names could not be loaded"
                : abis().get(0).title + " could not be loaded. Install it (Debian and Ubuntu: apt install "
                        + (abis().get(0) == Abi.MPICH ? "mpich" : "openmpi-bin")
                        + "; on a cluster: module load), or set VCYCLE_MPI to the path of its library";
    }

    private List<Abi> guess() {
        if (sets("OMPI_COMM_WORLD_SIZE")) {
            return List.of(Abi.OPEN_MPI);
        }
        if (!sets("PMI_RANK", "PALS_RANKID")) {
            return List.of(Abi.OPEN_MPI, Abi.MPICH);
        }
        // Open MPI can be built for the PMI of Slurm or Cray, but not for that of MPICH's own launcher.
        return sets("SLURM_STEP_ID", "PALS_RANKID") ? List.of(Abi.MPICH, Abi.OPEN_MPI) : List.of(Abi.MPICH);
    }

    /** A launcher that the library cannot talk to leaves each task a world of its own, and each would write all of x. */
    Optional<String> missingTasks(Abi abi, int size) {
        // The innermost launcher counts: mpirun may use only a part of a Slurm allocation.
        return Stream.of("OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS", "SLURM_NTASKS")
                .filter(name -> environment.getOrDefault(name, "").matches("\\d{1,9}"))
                .findFirst()
                .filter(name -> Integer.parseInt(environment.getOrDefault(name, "")) > size)
                .map(name -> "the launcher reports " + environment.get(name) + " tasks (" + name
                        + "), but MPI joined only " + size + "; start them with \"srun --mpi="
                        + (abi == Abi.MPICH ? "pmi2" : "pmix") + "\", or with the mpirun of this " + abi.title);
    }
}
