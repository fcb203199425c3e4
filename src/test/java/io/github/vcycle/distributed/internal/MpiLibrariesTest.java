package io.github.vcycle.distributed.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class MpiLibrariesTest {
    @TempDir
    Path folder;

    private String file(String name) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), "no library").toString();
    }

    @Test
    void theUsersPathComesFirstThenTheLaunchersOwnThenTheSystemThenConda() throws IOException {
        String users = file("mine/libmpi.so.40");
        String launchers = file("opt/lib/libmpi.so.80");
        String condas = file("conda/lib/libmpi.so.40");
        file("other/lib/libmpi.so.40");
        file("opt/lib/libmpi.so.12");
        MpiLibraries libraries = new MpiLibraries(
                Map.of(
                        "OMPI_COMM_WORLD_SIZE",
                        "2",
                        "LD_LIBRARY_PATH",
                        ":" + folder + "/mine",
                        "CONDA_PREFIX",
                        folder + "/conda"),
                List.of(new File(folder + "/other/bin/bash"), new File(folder + "/opt/bin/prterun")));
        assertThat(libraries.candidates())
                .startsWith(users, launchers, "libmpi.so.40", "libmpi.so.80", condas, "libmpi_abi.so.1");
    }

    @Test
    void craysLibraryIsKnownForEachCompiler() throws IOException {
        String library = file("lib/libmpi_gnu_123.so.12");
        file("lib/libmpi_gtl_cuda.so.12");
        Map<String, String> environment = Map.of("PALS_RANKID", "0", "CRAY_MPICH_DIR", folder.toString());
        assertThat(new MpiLibraries(environment, List.of()).candidates()).startsWith(library, "libmpi.so.12");
    }

    @Test
    void aNamedLibraryIsTheOnlyOneTried() {
        for (String name : List.of("/opt/mpi/libmpi.so", "libmpi_abi.so.1")) {
            assertThat(new MpiLibraries(Map.of("VCYCLE_MPI", name), List.of()).candidates())
                    .containsExactly(name);
        }
    }

    @Test
    void whatCannotServeIsRefusedWithItsReason() throws IOException {
        List<String> candidates = List.of("libnone.so.1", "libm.so.6", file("libmpi.so.40"));
        assertThatThrownBy(() -> LibMpi.load(candidates))
                .isInstanceOf(UnsatisfiedLinkError.class)
                .hasMessageContainingAll(
                        "found no libnone.so.1", "libm.so.6 is not a library of MPI", folder + "/libmpi.so.40: ");
    }
}
