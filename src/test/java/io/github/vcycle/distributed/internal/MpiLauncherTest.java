package io.github.vcycle.distributed.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class MpiLauncherTest {
    private static Optional<String> missingTasks(Map<String, String> environment, int size) {
        return new MpiLauncher(environment).missingTasks(Abi.OPEN_MPI, size);
    }

    @Test
    void theLauncherTellsWhichLibraryToLoad() {
        assertThat(new MpiLauncher(Map.of("OMPI_COMM_WORLD_SIZE", "2", "PMI_RANK", "0")).abis())
                .containsExactly(Abi.OPEN_MPI, Abi.STANDARD);
        assertThat(new MpiLauncher(Map.of("PMI_RANK", "0")).abis()).containsExactly(Abi.MPICH, Abi.STANDARD);
        assertThat(new MpiLauncher(Map.of("PMI_RANK", "0", "SLURM_STEP_ID", "0")).abis())
                .containsExactly(Abi.MPICH, Abi.OPEN_MPI, Abi.STANDARD);
        assertThat(new MpiLauncher(Map.of("PMIX_RANK", "0")).abis())
                .containsExactly(Abi.OPEN_MPI, Abi.MPICH, Abi.STANDARD);
        assertThat(new MpiLauncher(Map.of("PMIX_RANK", "0", "VCYCLE_MPI", "mpich")).abis())
                .containsExactly(Abi.MPICH);
        assertThatThrownBy(new MpiLauncher(Map.of("VCYCLE_MPI", "lam"))::abis).hasMessageContaining("openmpi or mpich");
    }

    @Test
    void refusesTasksThatDidNotFindEachOther() {
        assertThat(missingTasks(Map.of("SLURM_STEP_NUM_TASKS", "4", "SLURM_NTASKS", "16"), 1))
                .get()
                .asString()
                .contains("4 tasks", "only 1", "srun --mpi=pmix");
        assertThat(missingTasks(Map.of("SLURM_NTASKS", "2"), 1)).isPresent();
        assertThat(missingTasks(Map.of("PMI_SIZE", "2", "SLURM_STEP_NUM_TASKS", "1"), 1))
                .isPresent();
    }

    @Test
    void acceptsAJobOnAPartOfAnAllocation() {
        Map<String, String> mpirun =
                Map.of("OMPI_COMM_WORLD_SIZE", "2", "SLURM_STEP_NUM_TASKS", "4", "SLURM_NTASKS", "16");
        assertThat(missingTasks(mpirun, 2)).isEmpty();
        assertThat(missingTasks(Map.of("SLURM_STEP_NUM_TASKS", "1", "SLURM_NTASKS", "16"), 1))
                .isEmpty();
        assertThat(missingTasks(Map.of("SLURM_NTASKS", "many"), 1)).isEmpty();
    }
}
